import { ROW, type Target } from '../gpu/pool.ts';
import { PellucidError } from '../protocol/index.ts';
import { type Scene, triangleCount } from '../scene/scene.ts';
import {
  type Chunk,
  type Counts,
  partIndex,
  SECTIONS,
  type Section,
  sizesOf,
} from './table-layout.ts';

/** A fragment's key has 30 bits for its triangle. */
const MOST_TRIANGLES = 2 ** 30;

/** Drivers limit the bytes of one texture; llvmpipe, to 2 GB. */
const MOST_TEXELS = 2 ** 27 - ROW;

/** A section that is too short for what a shot adds is given this many times as much. */
const HEADROOM = 2;

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

/** About how many texels a scene's table has. Clusters are taken to be half full. */
export function tableTexels(scene: Scene): number {
  const [triangles, drawnTriangles] = [scene.indices.length / 3, triangleCount(scene)];
  const counts = {
    parts: scene.parts.length,
    drawnTriangles,
    drawnClusters: drawnTriangles / 16,
    triangles,
    clusters: Math.ceil(triangles / 16),
    vertices: scene.positions.length / 3,
  };
  return sum(Object.values(sizesOf(counts, scene)));
}

export function checkTable(triangles: number, texels: number, limits: GPUSupportedLimits): void {
  const most = Math.min(MOST_TEXELS, ROW * limits.maxTextureDimension2D);
  if (texels <= most && triangles <= MOST_TRIANGLES) return;
  const megabytes = (count: number) => Math.ceil((16 * count) / 2 ** 20);
  const detail = `the scene has ${triangles} triangles, stored in ${megabytes(texels)} MB, and this adapter holds ${MOST_TRIANGLES} in ${megabytes(most)} MB; simplify or split it`;
  throw new PellucidError('cannot-render', detail);
}

export type Starts = Record<Section, number>;

/** The array of scene/table.wesl. Its sections grow at their ends, for what shots add to the scene. */
export class SceneTable {
  /** Both are replaced when it grows. */
  target: Target;
  starts: Starts;
  /** Ever. */
  uploadedBytes = 0;
  private texture: GPUTexture;
  private sizes: Record<Section, number>;
  private readonly base: Pick<Chunk, 'after' | 'firsts'>;
  private appended: Chunk[] = [];

  /** The table begins with `levels`, which describe the scene's textures. */
  constructor(
    private readonly device: GPUDevice,
    private readonly scene: Scene,
    chunk: Chunk,
    private readonly levels: Uint32Array,
  ) {
    this.base = { after: chunk.after, firsts: chunk.firsts };
    this.sizes = sizesOf(chunk.after, scene);
    [this.starts, this.texture, this.target] = this.allocate(chunk.after);
    this.writeChunk(chunk, [chunk]);
  }

  /** Writes texels into a section, from its texel `at` on. */
  write(section: Section, at: number, words: Uint32Array): void {
    this.writeAt(this.starts[section] + at, words);
  }

  /** Has these chunks follow the scene's own. Those that are there already are not written again. */
  append(chunks: Chunk[]): void {
    const first = chunks.findIndex((chunk, i) => chunk !== this.appended[i]);
    if (first < 0) return;
    this.makeRoom(chunks[chunks.length - 1].after);
    for (const chunk of chunks.slice(first)) this.writeChunk(chunk, [this.base, ...chunks]);
    this.appended = chunks;
  }

  destroy(): void {
    this.texture.destroy();
  }

  private writeChunk({ before, after, sections }: Chunk, all: Pick<Chunk, 'firsts'>[]): void {
    const [from, to] = [sizesOf(before, this.scene), sizesOf(after, this.scene)];
    for (const name of SECTIONS) if (sections[name]) this.write(name, from[name], sections[name]);
    for (const [name, kind] of [
      ['partsByTriangle', 'triangles'],
      ['partsByCluster', 'clusters'],
    ] as const) {
      const firsts = ([] as number[]).concat(...all.map((chunk) => chunk.firsts[kind]));
      // Its first numbers may share a texel with the last ones before it.
      const start = Math.max(0, from[name] - 1);
      this.write(name, start, partIndex(firsts, start, to[name]));
    }
  }

  private allocate(counts: Counts): [Starts, GPUTexture, Target] {
    const starts = { ...this.sizes };
    let length = this.levels.length / 4;
    for (const name of SECTIONS) {
      starts[name] = length;
      length += this.sizes[name];
    }
    checkTable(counts.drawnTriangles, length, this.device.limits);
    const format = 'rgba32uint';
    const texture = this.device.createTexture({
      label: 'scene table',
      format,
      size: [Math.min(ROW, length), Math.ceil(length / ROW)],
      usage: GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.COPY_SRC | GPUTextureUsage.COPY_DST,
    });
    this.writeAt(0, this.levels, texture);
    return [starts, texture, { view: texture.createView(), format }];
  }

  /** Sections grow by whole rows, so that the GPU can copy each to its new place. */
  private makeRoom(counts: Counts): void {
    const [own, needed] = [sizesOf(this.base.after, this.scene), sizesOf(counts, this.scene)];
    if (SECTIONS.every((name) => needed[name] <= this.sizes[name])) return;
    const { device, texture, starts, sizes } = this;
    this.sizes = { ...sizes };
    for (const name of SECTIONS) {
      const lack = own[name] + HEADROOM * (needed[name] - own[name]) - sizes[name];
      this.sizes[name] += ROW * Math.max(0, Math.ceil(lack / ROW));
    }
    [this.starts, this.texture, this.target] = this.allocate(counts);
    const encoder = device.createCommandEncoder();
    for (const name of SECTIONS.filter((each) => sizes[each] > 0)) {
      const [from, to] = [starts[name], this.starts[name]].map((start) => Math.floor(start / ROW));
      const rows = Math.ceil((starts[name] + sizes[name]) / ROW) - from;
      encoder.copyTextureToTexture(
        { texture, origin: [0, from] },
        { texture: this.texture, origin: [0, to] },
        [texture.width, rows],
      );
    }
    device.queue.submit([encoder.finish()]);
    texture.destroy();
  }

  /** In up to three rectangles: the end of a row, whole rows, and the start of one. */
  private writeAt(start: number, words: Uint32Array, texture = this.texture): void {
    const length = words.length / 4;
    for (let done = 0; done < length; ) {
      const [x, y] = [(start + done) % ROW, Math.floor((start + done) / ROW)];
      const width = Math.min(ROW - x, length - done);
      const rows = width === ROW ? Math.floor((length - done) / ROW) : 1;
      const piece = words.subarray(4 * done, 4 * (done + width * rows));
      this.device.queue.writeTexture(
        { texture, origin: [x, y] },
        piece,
        { bytesPerRow: 16 * width },
        [width, rows],
      );
      done += width * rows;
    }
    this.uploadedBytes += words.byteLength;
  }
}
