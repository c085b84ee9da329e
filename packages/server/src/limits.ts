import {
  defaultModelLimits as model,
  PellucidError,
  type ValidRenderRequest,
} from '@pellucid/core';

/** The unit of every size flag. */
export const MEGABYTE = 2 ** 20;

export interface Limit {
  /** A flag gives `bytes` in MB. */
  unit: 'bytes' | 'count' | 'seconds';
  default: number;
  description: string;
}

const megabytes = (size: number, description: string): Limit => ({
  unit: 'bytes',
  default: size * MEGABYTE,
  description,
});

const count = (most: number, description: string): Limit => ({
  unit: 'count',
  default: most,
  description,
});

const seconds = (longest: number, description: string): Limit => ({
  unit: 'seconds',
  default: longest,
  description,
});

/** Each limit is an option of the server, and gives `pellucid serve` a flag and a variable. */
export const limitTable = {
  maxUpload: megabytes(1024, 'the largest upload'),
  maxUnzipped: megabytes(model.maxUnzipped / MEGABYTE, 'the most that an upload may unzip to'),
  maxTriangles: count(model.maxTriangles, 'the most triangles in a model, counting every instance'),
  maxTexturePixels: count(model.maxTexturePixels, "the most pixels in a model's textures"),
  maxNodeDepth: count(model.maxNodeDepth, "the deepest nesting of a model's nodes"),
  // Converting a large CAD model takes minutes, and gigabytes.
  parseTimeout: seconds(600, 'the longest that reading one upload may take'),
  parseMemory: megabytes(8192, 'the most memory that reading one upload may take'),
  maxFrameSamples: count(8192 * 8192 * 4, 'the largest frame, as width x height x samples'),
  keyFrameSamples: count(4096 * 4096 * 4, 'the same for a key that has no ceiling of its own'),
  shareFrameSamples: count(3840 * 2160 * 4, 'the same for a share'),
  keyFrameRate: count(240, 'the most frames a second for a key that has no ceiling of its own'),
  shareFrameRate: count(120, "the most frames a second for all of a share's visitors"),
  // The largest frames take minutes on a software adapter.
  renderTimeout: seconds(600, 'the longest that one frame may be drawn for'),
  maxJobFrames: count(100_000, 'the most frames in one job'),
  maxQueue: count(512, 'the most unfinished renders; likewise uploads, and simulations'),
  maxConnections: count(2048, 'the most open connections, streams included'),
  idleTimeout: seconds(60, 'the longest pause in sending a request, or in reading its answer'),
  maxStreams: count(256, 'the most open streams'),
  maxMessage: megabytes(1, 'the largest JSON body or stream message'),
  maxMessageRate: count(2000, 'the most messages a second on one stream'),
  sceneCache: megabytes(2048, 'memory for loaded scenes, on the GPU and off it'),
};

export type LimitName = keyof typeof limitTable;

/** Sizes are in bytes, and times in seconds. */
export type Limits = Record<LimitName, number>;

export const limitNames = Object.keys(limitTable) as LimitName[];

/** The limits among `options`, and the defaults of the rest. */
export function resolveLimits(options: Partial<Limits>): Limits {
  const entries = limitNames.map((name) => [name, options[name] ?? limitTable[name].default]);
  return Object.fromEntries(entries);
}

export const defaultLimits = resolveLimits({});

/** `maxUpload` has `--max-upload`. */
export function flagOf(name: LimitName): string {
  return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** Items in a page, unless a client asks for another number. */
export const PAGE_SIZE = 100;
export const MAX_PAGE_SIZE = 1000;

/** Each takes a core, and holds a scene and its depth buffers. */
export const SIMULATIONS = { quick: 2, most: 4 };

/** Each takes a core, and holds a model's files and its scene. Uploads have their own. */
export const PARSES = { quick: 2, most: 6 };

/** Each takes a core, and a copy of its scene or images. `reference`, picking and measuring each have their own. */
export const CPU_FRAMES = { quick: 2, most: 4 };

/** A refusal that names the limit and the flag that lifts it. */
export function overLimit(subject: string, limit: number, flag: string): PellucidError {
  const size = Number((limit / MEGABYTE).toPrecision(6));
  return new PellucidError(
    'too-large',
    `${subject} is over the limit of ${size} MB; start the server with a larger ${flag}`,
  );
}

/** A refusal of what may be let in later. `subject` is in the plural. */
export function tooMany(subject: string, limit: number, name: LimitName): PellucidError {
  return new PellucidError(
    'too-many',
    `${subject} are at the limit of ${limit}; try again shortly, or start the server with a larger ${flagOf(name)}`,
  );
}

export function checkFrameSize(request: ValidRenderRequest, { maxFrameSamples }: Limits): void {
  const { width, height, samples } = request;
  if (width * height * samples <= maxFrameSamples) return;
  throw new PellucidError(
    'too-large',
    `the frame has ${width} x ${height} x ${samples} samples, over the limit of ${maxFrameSamples}; lower width, height or samples, or start the server with a larger ${flagOf('maxFrameSamples')}`,
  );
}
