import { type ChildProcess, fork } from 'node:child_process';
import { fromFailure } from '../errors.ts';
import { allocatorEnvironment } from '../memory-settings.ts';
import type { Answer, Call, CallTable } from './calls.ts';

const KEPT_OUTPUT_CHARACTERS = 8192;

/** No child opens a connection, and Node would parse these certificates before all else. */
const NO_NETWORK = { NODE_EXTRA_CA_CERTS: undefined };

/** A call was lost because its process ended. It may well succeed in another. */
export class ProcessEnded extends Error {
  readonly signal: NodeJS.Signals | null;

  constructor(message: string, signal: NodeJS.Signals | null = null) {
    super(message);
    this.signal = signal;
  }
}

export interface SubprocessOptions {
  /** What messages call it. */
  name: string;
  entry: URL;
  environment?: Record<string, string>;
  execArgv?: string[];
}

interface PendingCall {
  resolve(output: unknown): void;
  reject(error: Error): void;
  onNotice?(detail: unknown): void;
}

/** The parent's end of one child process: typed calls, what it printed, and how it ended. */
export class Subprocess<Calls extends CallTable<Calls>> {
  /** Resolves, and never rejects, once the process is gone and its output has been read. */
  readonly ended: Promise<ProcessEnded>;
  readonly #child: ChildProcess;
  readonly #pending = new Map<number, PendingCall>();
  #calls = 0;
  #output = '';
  #residentBytes = 0;

  constructor({ name, entry, environment, execArgv = [] }: SubprocessOptions) {
    this.#child = fork(entry, {
      env: { ...process.env, ...NO_NETWORK, ...allocatorEnvironment(process.env), ...environment },
      execArgv,
      serialization: 'advanced',
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    for (const stream of [this.#child.stdout, this.#child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text: string) => {
        this.#output = (this.#output + text).slice(-KEPT_OUTPUT_CHARACTERS);
      });
    }
    this.#child.on('message', (answer: Answer) => this.#receive(answer));
    this.ended = endOf(this.#child, name);
    void this.ended.then((end) => {
      for (const call of this.#pending.values()) call.reject(end);
      this.#pending.clear();
    });
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  /** False from the moment that it is known to be ending, which is before `ended` resolves. */
  get alive(): boolean {
    return this.#child.connected && !this.#child.killed;
  }

  /** Its memory when it last answered. */
  get residentBytes(): number {
    return this.#residentBytes;
  }

  /** The last of what the process printed. Drivers explain themselves there, and only there. */
  get output(): string {
    return this.#output.trim();
  }

  /** Rejects with the PellucidError that the handler threw, or with `ProcessEnded`. */
  async call<Kind extends keyof Calls>(
    kind: Kind,
    input: Calls[Kind]['input'],
    onNotice?: (detail: unknown) => void,
  ): Promise<Calls[Kind]['output']> {
    if (!this.alive) throw await this.stop();
    const call: Call = { id: this.#calls++, kind, input };
    return new Promise((resolve, reject) => {
      this.#pending.set(call.id, { resolve, reject, onNotice });
      this.#child.send(call, (error) => error && this.stop());
    });
  }

  /** A call whose answer does not matter, nor whether the process lives to give one. */
  tell<Kind extends keyof Calls>(kind: Kind, input: Calls[Kind]['input']): void {
    this.call(kind, input).catch(() => {});
  }

  /** The process has nothing to save and may be stuck, so it is simply killed. */
  stop(): Promise<ProcessEnded> {
    this.#child.kill('SIGKILL');
    return this.ended;
  }

  #receive(answer: Answer): void {
    const call = this.#pending.get(answer.id);
    if (answer.type === 'notice') {
      call?.onNotice?.(answer.detail);
      return;
    }
    this.#pending.delete(answer.id);
    if (answer.type === 'failed') {
      call?.reject(fromFailure(answer.failure));
      return;
    }
    this.#residentBytes = answer.residentBytes;
    call?.resolve(answer.output);
  }
}

function endOf(child: ChildProcess, name: string): Promise<ProcessEnded> {
  return new Promise((resolve) => {
    child.on('error', ({ message }) =>
      resolve(new ProcessEnded(`${name} could not run: ${message}`)),
    );
    child.on('close', (code, signal) => {
      const how = signal ? `was ended by ${signal}` : `exited with code ${code}`;
      resolve(new ProcessEnded(`${name} ${how}`, signal));
    });
  });
}
