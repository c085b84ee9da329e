import { renderProcessEntry } from '../child-entries.ts';
import { HEAP_GROWTH_FLAG } from '../memory-settings.ts';
import { Subprocess } from '../process/subprocess.ts';
import type { Calls } from './messages.ts';

/** The server's end of one render process. */
export class RenderProcess extends Subprocess<Calls> {
  /** Why it was ended, if that was for a fault that no frame under way is to be blamed for. */
  dismissal: string | undefined;

  constructor(environment: Record<string, string>) {
    const execArgv = [HEAP_GROWTH_FLAG];
    super({ name: 'the render process', entry: renderProcessEntry, environment, execArgv });
  }

  /** `cause` completes "as …". */
  dismiss(cause: string): void {
    this.dismissal ??= cause;
    void this.stop();
  }
}
