import type { ModelLimits } from '@pellucid/core';
import type {
  DeviceInfo,
  ImageFormat,
  PixelResult,
  SceneInfo,
  Stats,
  ValidPixelRequest,
  ValidRenderRequest,
} from '@pellucid/core/protocol';
import type { Failure } from '../errors.ts';
import type { AdapterId } from './adapters.ts';

/** One file of a model: the relative `path` that the model knows it by, and where it is on disk. */
export interface FileOnDisk {
  path: string;
  location: string;
}

export interface FileSource {
  kind: 'files';
  id: string;
  /** Any zip or gzip among them stands for its content. */
  files: FileOnDisk[];
  /** For a new upload. Files that are already accepted have none, and so keep opening. */
  limits?: Partial<ModelLimits>;
}

export type SingleSource = { kind: 'built-in'; id: string } | FileSource;

/** A request's scene with those that its effect names. */
export interface JoinedSource {
  kind: 'joined';
  id: string;
  own: SingleSource;
  others: SingleSource[];
}

/** How the render process gets a scene that it does not hold. Equal ids mean equal scenes. */
export type SceneSource = SingleSource | JoinedSource;

export type SceneSummary = Omit<SceneInfo, 'id' | 'name' | 'builtIn'>;

/** Both in bytes. */
export interface MemoryBudgets {
  fragmentBudget?: number;
  sceneCache?: number;
}

export interface FrameOrder {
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

/** A frame of a job. Its statistics always have `quality`. */
export interface JobFrameResult extends Frame {
  /** The heatmap of its error against the exact image, as a PNG. */
  errorImage: Uint8Array;
  adapter: string;
}

/** All that the render process can be asked. A new kind is an entry here and a handler there. */
export interface Calls {
  /** Comes first, and once. */
  open: { input: MemoryBudgets & { adapter: AdapterId }; output: DeviceInfo };
  load: { input: SceneSource; output: SceneSummary };
  forget: { input: { id: string }; output: undefined };
  render: { input: FrameOrder; output: Frame };
  pixel: { input: { source: SceneSource; request: ValidPixelRequest }; output: PixelResult };
  study: { input: FrameOrder; output: JobFrameResult };
}

export type CallKind = keyof Calls;
/** The calls that keep the render process busy, and so have a time limit. */
export type DrawKind = 'render' | 'study' | 'pixel';
export type Input<Kind extends CallKind> = Calls[Kind]['input'];
export type Output<Kind extends CallKind> = Calls[Kind]['output'];

export interface Call<Kind extends CallKind = CallKind> {
  id: number;
  kind: Kind;
  input: Input<Kind>;
}

export type Answer =
  /** The call goes on, but has finished with the GPU. */
  | { id: number; type: 'gpu-free' }
  | { id: number; type: 'done'; output: Output<CallKind>; residentBytes: number }
  | { id: number; type: 'failed'; failure: Failure };
