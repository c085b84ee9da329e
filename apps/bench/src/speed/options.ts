import type { DeviceInfo } from '@pellucid/core/protocol';
import type { RunOptions } from '../run-options.ts';
import type { ServerProcessOptions } from '../server-process.ts';
import type { Subject } from '../subject.ts';

/** What each section is told. Sizes and opacities are its own. */
export interface SpeedOptions
  extends Pick<RunOptions, 'frames' | 'print' | 'progress'>,
    ServerProcessOptions {
  subjects: Subject[];
  device: DeviceInfo;
  /** A folder for each side's last picture. */
  pictures?: string;
}

export const OPACITY = 0.3;

/** A section's figures, and its lines of the closing table. */
export interface Findings {
  figures: unknown;
  headlines: [measure: string, result: string][];
}
