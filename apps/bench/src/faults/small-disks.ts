import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Launched } from '../launched.ts';

const MOUNT =
  'for folder; do mount -t tmpfs -o "size=$0m" tmpfs "$folder" || exit; done; echo mounted; exec cat';

/** File systems small enough to fill. They are in memory, and only the run's own programs see them. */
export class SmallDisks {
  readonly #holder: Launched | undefined;

  /** Where the system lets no user mount one, the folders are ordinary, and `canFill` is false. */
  static async mount(folders: string[], megabytes: number): Promise<SmallDisks> {
    for (const folder of folders) await mkdir(folder);
    const command = ['unshare', '--user', '--map-root-user', '--mount', 'sh', '-c', MOUNT];
    const started = Launched.start([...command, String(megabytes), ...folders], /mounted/);
    return new SmallDisks((await started.catch(() => undefined))?.[0]);
  }

  private constructor(holder: Launched | undefined) {
    this.#holder = holder;
  }

  get canFill(): boolean {
    return this.#holder !== undefined;
  }

  /** A command that runs `command` where the disks are seen. */
  within(command: string[]): string[] {
    if (!this.#holder) return command;
    const target = ['--target', String(this.#holder.pid), '--user', '--mount'];
    return ['nsenter', ...target, '--preserve-credentials', ...command];
  }

  /** The path by which this process reaches one on the disks. */
  reach(path: string): string {
    return this.#holder ? `/proc/${this.#holder.pid}/root${path}` : path;
  }

  /** Leaves no room on a disk while `work` runs. */
  async whileFull(folder: string, work: () => Promise<unknown>): Promise<void> {
    if (!this.#holder) throw new Error(`${folder} is not a disk of the run's own`);
    const filler = this.reach(join(folder, 'filler'));
    const block = Buffer.alloc(2 ** 20);
    function* endless() {
      for (;;) yield block;
    }
    try {
      await writeFile(filler, endless()).catch((error) => {
        if (error.code !== 'ENOSPC') throw error;
      });
      await work();
    } finally {
      await rm(filler, { force: true });
    }
  }

  async unmount(): Promise<void> {
    await this.#holder?.kill();
  }
}
