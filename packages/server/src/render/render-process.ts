import { type ChildProcess, fork } from 'node:child_process';
import { renderProcessEntry } from '../child-entries.ts';
import { fromFailure } from '../errors.ts';
import { allocatorEnvironment, HEAP_GROWTH_FLAG } from '../memory-settings.ts';
import type { Answer, Call, CallKind, Input, Output } from './messages.ts';

const KEPT_OUTPUT_CHARACTERS = 8192;

/** A call was lost because its process ended. It may well succeed in another. */
export class ProcessEnded extends Error {
  readonly signal: NodeJS.Signals | null;

  constructor(how: string, signal: NodeJS.Signals | null = null) {
    super(`the render process ${how}`);
    this.signal = signal;
  }
}

interface PendingCall {
  resolve(output: Output<CallKind>): void;
  reject(error: Error): void;
  onGpuFree?(): void;
}

/** The server's end of one child process: typed calls, what it printed, and how it ended. */
export class RenderProcess {
  /** Resolves, and never rejects, once the process is gone and its output has been read. */
  readonly ended: Promise<ProcessEnded>;
  readonly #child: ChildProcess;
  readonly #pending = new Map<number, PendingCall>();
  #calls = 0;
  #output = '';
  #residentBytes = 0;

  constructor(environment: Record<string, string>) {
    this.#child = fork(renderProcessEntry, {
      env: { ...process.env, ...allocatorEnvironment(process.env), ...environment },
      execArgv: [HEAP_GROWTH_FLAG],
      serialization: 'advanced',
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    for (const stream of [this.#child.stdout, this.#child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text: string) => {
        this.#output = (this.#output + text).slice(-KEPT_OUTPUT_CHARACTERS);
      });
    }
    this.#child.on('message', (answer: Answer) => this.#receive(answer));
    this.ended = endOf(this.#child);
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
  async call<Kind extends CallKind>(
    kind: Kind,
    input: Input<Kind>,
    onGpuFree?: () => void,
  ): Promise<Output<Kind>> {
    if (!this.alive) throw await this.stop();
    const call: Call<Kind> = { id: this.#calls++, kind, input };
    return new Promise((resolve, reject) => {
      this.#pending.set(call.id, { resolve, reject, onGpuFree });
      this.#child.send(call, (error) => error && this.stop());
    });
  }

  /** The process writes nothing to disk and may be stuck in a driver, so it is simply killed. */
  stop(): Promise<ProcessEnded> {
    this.#child.kill('SIGKILL');
    return this.ended;
  }

  #receive(answer: Answer): void {
    const call = this.#pending.get(answer.id);
    if (answer.type === 'gpu-free') {
      call?.onGpuFree?.();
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

function endOf(child: ChildProcess): Promise<ProcessEnded> {
  return new Promise((resolve) => {
    child.on('error', (error) => resolve(new ProcessEnded(`could not run: ${error.message}`)));
    child.on('close', (code, signal) => {
      const how = signal ? `was ended by ${signal}` : `exited with code ${code}`;
      resolve(new ProcessEnded(how, signal));
    });
  });
}
