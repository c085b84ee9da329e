import { type ChildProcess, spawn } from 'node:child_process';
import { readFile } from 'node:fs/promises';

const KEPT_CHARACTERS = 4000;

/** A program that a benchmark has started, and that has said that it is ready. */
export class Launched {
  readonly ended: Promise<void>;
  readonly #child: ChildProcess;
  #output = '';

  /** Resolves with what `ready` matched in its output, or throws all of that if it ends first. */
  static start([program, ...args]: string[], ready: RegExp): Promise<[Launched, string[]]> {
    // The user's settings, such as a token or a Redis, are for their own server.
    const env = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !name.startsWith('PELLUCID_')),
    );
    const child = spawn(program, args, { env });
    const launched = new Launched(child);
    return new Promise((resolve, reject) => {
      const look = () => {
        const match = ready.exec(launched.output);
        if (!match) return;
        child.stdout.off('data', look);
        resolve([launched, match]);
      };
      child.stdout.on('data', look);
      void launched.ended.then(() => reject(new Error(`${program} ended: ${launched.output}`)));
    });
  }

  private constructor(child: ChildProcess) {
    this.#child = child;
    const keep = (text: string) => {
      this.#output = (this.#output + text).slice(-KEPT_CHARACTERS);
    };
    for (const stream of [child.stdout, child.stderr]) stream?.setEncoding('utf8').on('data', keep);
    this.ended = new Promise((resolve) => {
      child.once('close', () => resolve());
      child.once('error', ({ message }) => resolve(keep(message)));
    });
  }

  get pid(): number {
    return this.#child.pid ?? Number.NaN;
  }

  /** The last of what it printed. */
  get output(): string {
    return this.#output.trim();
  }

  /** Whether `kill` has been called. */
  get killed(): boolean {
    return this.#child.killed;
  }

  kill(): Promise<void> {
    this.#child.kill('SIGKILL');
    return this.ended;
  }
}

const readProc = (path: string) => readFile(`/proc/${path}`, 'utf8').catch(() => '');

/** The children of a process whose command holds `script`. Only Linux tells. */
export async function childrenOf(pid: number | undefined, script = ''): Promise<number[]> {
  const ids = (await readProc(`${pid}/task/${pid}/children`)).match(/\d+/g) ?? [];
  const commands = await Promise.all(ids.map((id) => readProc(`${id}/cmdline`)));
  return ids.filter((_, at) => commands[at].includes(script)).map(Number);
}

export const isRunning = async (pid: number) =>
  /^\d+ \(.*\) [^Z]/.test(await readProc(`${pid}/stat`));

/** A process that has ended meanwhile needs no signal. */
export function signalAll(pids: number[], signal: NodeJS.Signals): void {
  for (const pid of pids) {
    try {
      process.kill(pid, signal);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
    }
  }
}
