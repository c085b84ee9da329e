import type { CpuDrawing } from '@pellucid/core';
import type {
  DeviceInfo,
  ImageFormat,
  JobSettings,
  PixelResult,
  Stats,
  ValidPixelRequest,
  ValidRenderRequest,
} from '@pellucid/core/protocol';
import type { SceneSummary, SingleSource } from '../import/source.ts';
import type { Owned } from '../rota.ts';
import type { AdapterId } from './adapters.ts';
import type { PartPage, PartsQuery } from './child/part-page.ts';

/** A request's scene with those that its effect names. */
export interface JoinedSource {
  kind: 'joined';
  id: string;
  own: SingleSource;
  others: SingleSource[];
}

/** All that a request draws. Equal ids mean equal scenes. */
export type SceneSource = SingleSource | JoinedSource;

/** What a render process is opened with. Sizes are in bytes. */
export interface MemoryBudgets {
  /** The number of a card, or part of its name. */
  card?: string;
  fragmentBudget?: number;
  sceneCache?: number;
}

export interface FrameOrder extends Owned {
  source: SceneSource;
  request: ValidRenderRequest;
  /** For previews only: the share of the scene's triangles that is enough. */
  detail?: number;
}

export interface Frame {
  image: Uint8Array;
  format: ImageFormat;
  width: number;
  height: number;
  stats: Stats;
  /** For an order with `detail`: whether a simplified copy was drawn, and if a simpler is coming. */
  standIn?: { simplified: boolean; pending: boolean };
}

export interface JobOrder extends FrameOrder {
  settings?: JobSettings;
}

/** A frame of a job. Unless that has `compare: false`, its statistics have `quality`. */
export interface JobFrameResult extends Frame {
  /** The heatmap of its error against the exact image, as a PNG. */
  errorImage?: Uint8Array;
  adapter: string;
}

export interface PixelOrder extends Owned {
  source: SceneSource;
  request: ValidPixelRequest;
}

export interface PartsOrder extends Owned {
  source: SceneSource;
  request: PartsQuery;
}

/** A frame that needs the GPU. One whose method does not, brings what the CPU drew. */
export type GpuOrder = JobOrder & { drawn?: CpuDrawing };

/** The answer to a call that needs a scene which the render process does not hold. */
export interface Missing {
  missing: string;
}

/** The calls that may take long, and so can be stopped. The first two can be paused as well. */
export interface Errands {
  render: { order: GpuOrder; output: Frame };
  study: { order: GpuOrder; output: JobFrameResult };
  /** The whole of a frame that needs no GPU. */
  renderOnCpu: { order: FrameOrder; output: Frame };
  /** The CPU's part of a frame that does. */
  drawOnCpu: { order: FrameOrder; output: CpuDrawing };
  pixel: { order: PixelOrder; output: PixelResult };
  parts: { order: PartsOrder; output: PartPage };
}

export type ErrandKind = keyof Errands;
export type Order<Kind extends ErrandKind> = Errands[Kind]['order'];
export type Output<Kind extends ErrandKind> = Errands[Kind]['output'];

/** Names an errand, or a scene on its way in, for later calls. */
type Ticket = number;

/** All that the render process can be asked. A new kind is an entry here and a handler there. */
export interface Calls {
  /** Comes first, and once. */
  open: { input: MemoryBudgets & { adapter: AdapterId }; output: DeviceInfo };
  ping: { input: undefined; output: undefined };
  /** Puts a scene in the cache, if it has arrived. Refuses an upload that the adapter cannot hold. */
  load: { input: SceneSource; output: SceneSummary | Missing };
  /** Begins a scene's copy for previews with this `detail`, if the scene is held. */
  simplify: { input: { source: SceneSource; detail: number }; output: undefined };
  forget: { input: { id: string }; output: undefined };
  /** A packed scene follows. From its last piece until `dismiss`, it can be loaded. */
  expect: { input: { ticket: Ticket; id: string; sizes: number[] }; output: undefined };
  piece: { input: { ticket: Ticket; bytes: Uint8Array }; output: undefined };
  dismiss: { input: Ticket; output: undefined };
  /** Its notice says that it has finished with the GPU. */
  errand: {
    input: { ticket: Ticket; kind: ErrandKind; order: Order<ErrandKind> };
    output: Output<ErrandKind> | Missing;
  };
  /** True once the errand waits at a checkpoint; false if it ended first. */
  pause: { input: Ticket; output: boolean };
  resume: { input: Ticket; output: undefined };
  /** An errand that is paused stops when it is resumed. */
  stop: { input: Ticket; output: undefined };
}

/** What either end throws in place of `Missing`. */
export class SceneMissing extends Error {
  readonly id: string;

  constructor(id: string) {
    super(`the render process does not hold the scene "${id}"`);
    this.id = id;
  }
}

export function unlessMissing<T extends object>(output: T | Missing): T {
  if ('missing' in output) throw new SceneMissing(output.missing);
  return output;
}
