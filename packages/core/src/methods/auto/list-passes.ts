import { areaOf, type Rect } from '../../frame/bands.ts';
import { STYLE_FLAGS, TILE } from '../../frame/constants.ts';
import type { Frame } from '../../frame/frame.ts';
import { isTextured } from '../../frame/paints.ts';
import type { ComputePass, Pass, Rasteriser } from '../../frame/passes.ts';
import { type Slice as BufferSlice, ROW } from '../../gpu/pool.ts';
import {
  AUTO_CONSTANTS,
  BLOCK,
  CHAINS,
  type Chain,
  DEPTH_BINS,
  LANES,
  listLimits,
  recordTexels,
  WORKGROUP,
} from './constants.ts';
import { cellsOf, tilesOf } from './grid.ts';
import { picksFor, type Room } from './room.ts';
import { EVERYTHING, type Slice } from './slices.ts';

/** What a frame's surfaces ask of the shaders. */
export function surfacesOf({ scene, shot, outfit }: Frame) {
  const textured = scene.materials.filter((material) => isTextured(shot, material));
  return {
    ONE_PART: outfit.counts.parts === 1,
    COLORED: scene.isColored,
    TEXTURED: textured.length > 0,
    GLOWING: textured.some(({ emissiveTexture }) => emissiveTexture),
    MASKED: scene.materials.some(({ alphaMode }) => alphaMode === 'mask'),
    LAYERS: outfit.layers.length > 0,
    OPAQUE: outfit.opaque.length > 0,
  };
}

const EMPTY_QUEUE = Uint32Array.of(0, LANES, 1, 0);

/** The dispatch for so many invocations of a shader that imports auto/queue.wesl. */
const groupsFor = (invocations: number): [number, number] => [
  Math.ceil(invocations / (WORKGROUP * LANES)),
  LANES,
];

/** The passes of shaders/src/auto/, over one band after another. None of them waits for the GPU. */
export class ListPasses {
  private readonly surfaces: ReturnType<typeof surfacesOf>;
  private readonly painted: boolean;
  /** Triangles and strokes are drawn by passes of their own: false for those, and true for these. */
  private readonly kinds: boolean[];
  /** Whether slices are culled by auto/marks.wesl, and not by walking the lists. */
  readonly canMark: boolean;
  private isMarking = false;
  private tiles: Rect;
  private room: Room = { records: 0, nodes: 0, blocks: 0 };

  constructor(
    private readonly frame: Frame,
    private readonly rasteriser: Rasteriser,
  ) {
    this.surfaces = surfacesOf(frame);
    this.painted = this.surfaces.COLORED || this.surfaces.TEXTURED;
    const { layers, opaque } = frame.outfit;
    this.kinds = [...new Set([...layers, ...opaque].map(({ strokes }) => strokes))];
    this.canMark = rasteriser === 'compute' && !this.surfaces.LAYERS && !this.surfaces.MASKED;
    this.tiles = frame.whole;
    frame.share('written', frame.buffer('written tiles', 4 * areaOf(tilesOf(frame))));
  }

  /** Draws a band's slices into its lists, and blends those into the image. */
  async drawBand(
    tiles: Rect,
    room: Room,
    slices: Slice[],
    chain: Chain,
    tallies: BufferSlice,
  ): Promise<void> {
    this.setUp(tiles, room, tallies);
    const isSliced = slices.length > 1;
    this.isMarking = isSliced && this.canMark;
    // The heads are all zeros yet.
    if (this.isMarking)
      this.frame.share(
        'marks',
        this.frame.asArray('marks', this.frame.frameBuffer('heads'), 'r32uint'),
      );
    this.sweep(EVERYTHING, false);
    if (isSliced) await this.measure(slices[slices.length - 1]);
    for (const [i, slice] of slices.entries()) {
      if (i > 0) await this.findLimits();
      for (const STROKES of this.kinds) {
        const [wanted, unwanted] = STROKES ? [STYLE_FLAGS.STROKE, 0] : [0, STYLE_FLAGS.STROKE];
        this.sweep(
          { ...slice, wanted: slice.wanted | wanted, unwanted: slice.unwanted | unwanted },
          i > 0,
        );
        await this.drawSlice({ SLICED: isSliced, CULLING: i > 0, STROKES });
      }
    }
    await this.resolve(chain);
  }

  private setUp(tiles: Rect, room: Room, tallies: BufferSlice): void {
    const { frame } = this;
    [this.tiles, this.room] = [tiles, room];
    const records = frame.array('records', 'rgba32uint', room.records);
    const nodes = frame.array('nodes', 'rgba16uint', room.nodes);
    const resources = {
      tallies,
      records,
      newRecords: records,
      nodes,
      newNodes: nodes,
      picks: frame.array('picks', 'rgba32uint', picksFor(room)),
      blockList: frame.array('blocks', 'rgba16uint', room.blocks),
      clusterList: frame.array('clusters', 'rgba16uint', frame.outfit.counts.drawnClusters),
      heads: frame.zeroed('heads', 16 * ROW * Math.ceil(this.cells / 4 / ROW)),
    };
    for (const [name, resource] of Object.entries(resources)) frame.share(name, resource);
  }

  private get cells(): number {
    return areaOf(this.tiles) * TILE * TILE;
  }

  /** The band's first cell, and the one past its last. */
  private get corners(): number[] {
    const { x, y, width, height } = this.tiles;
    const all = cellsOf(this.frame);
    return [
      x * TILE,
      y * TILE,
      Math.min(all.width, (x + width) * TILE),
      Math.min(all.height, (y + height) * TILE),
    ];
  }

  /** Writes `Sweep` in auto/cells.wesl. */
  private sweep({ shares, wanted, unwanted }: Slice, limited: boolean): void {
    const { frame, room } = this;
    const [left, top, right, bottom] = this.corners;
    const words = new Uint32Array(16);
    words.set([
      left,
      top,
      right - 1,
      bottom - 1,
      room.records,
      room.nodes,
      room.blocks,
      picksFor(room),
    ]);
    new Float32Array(words.buffer).set(shares, 8);
    words.set(
      [wanted, unwanted | STYLE_FLAGS.HIDDEN, frame.outfit.counts.drawnClusters, Number(limited)],
      10,
    );
    frame.shareUniforms('sweepUniform', words.buffer);
  }

  private async measure({ wanted }: Slice): Promise<void> {
    const { frame } = this;
    this.sweep({ ...EVERYTHING, wanted }, false);
    frame.share('areas', frame.zeroed('areas', 4 * DEPTH_BINS));
    frame.share('sharesBefore', frame.buffer('shares', 4 * DEPTH_BINS));
    await this.run('cull', 'auto/measure', groupsFor(frame.outfit.counts.drawnClusters), {
      STROKES: this.kinds.includes(true),
    });
    await this.run('cull', 'auto/share', 1);
  }

  private findLimits(): Promise<void> {
    const { frame, tiles } = this;
    const blocks =
      Math.ceil((tiles.width * TILE) / BLOCK) * Math.ceil((tiles.height * TILE) / BLOCK);
    if (!this.isMarking)
      frame.share('cellLimits', frame.array('cell limits', 'r32float', this.cells));
    frame.share('coarseLimits', frame.zeroed('coarse limits', 4 * (areaOf(tiles) + blocks)));
    return this.run('limits', 'auto/limit', groupsFor(areaOf(tiles) * TILE));
  }

  private async drawSlice({ SLICED, CULLING, STROKES }: Record<string, boolean>): Promise<void> {
    const { frame } = this;
    const IN_COMPUTE = this.rasteriser === 'compute';
    const [clusters, small, large, blocks] = ['cluster', 'small', 'large', 'block'].map((kind) =>
      this.queue(`${kind}Queue`),
    );
    const vertices = IN_COMPUTE
      ? undefined
      : this.queue('vertexCount', Uint32Array.of(0, frame.shot.sampleOffsets.length, 0, 0));
    await this.run('cull', 'auto/cull', groupsFor(frame.outfit.counts.drawnClusters), {
      SLICED,
      CULLING,
      STROKES,
    });
    await this.run('sift', 'auto/sift', clusters, { IN_COMPUTE, STROKES, CULLING });
    if (!vertices) await this.run('draw small', 'auto/draw_small', small, { CULLING, STROKES });
    await this.run('set up', 'auto/set_up_large', large, { IN_COMPUTE, CULLING, STROKES });
    if (!vertices) return this.run('draw large', 'auto/draw_blocks', blocks, { CULLING });

    const [left, top, right, bottom] = this.corners.map((at) => at * cellsOf(frame).side);
    const { width, height } = frame.whole;
    await frame.drawIndirect({
      ...this.passOf('draw', 'auto/pass_fragment', { CULLING, STROKES }),
      vertex: 'auto/pass_vertex',
      band: {
        x: left,
        y: top,
        width: Math.min(right, width) - left,
        height: Math.min(bottom, height) - top,
      },
      indirect: vertices,
    });
  }

  private async resolve(chain: Chain): Promise<void> {
    const { frame, surfaces } = this;
    const [tiles, leftovers] = [this.queue('tileQueue'), this.queue('leftoverQueue')];
    frame.share('tileList', frame.buffer('tile list', 4 * areaOf(this.tiles)));
    frame.share('leftoverList', frame.buffer('leftovers', 4 * this.cells));
    frame.share('headsCopy', frame.asArray('heads copy', frame.frameBuffer('heads')));
    await this.run('find tiles', 'auto/find_tiles', groupsFor(areaOf(this.tiles)));
    const limits = listLimits(surfaces.MASKED);
    const FOURS = CHAINS[surfaces.LAYERS ? chain : 'short'];
    if (surfaces.LAYERS) frame.share('listed', frame.array('listed', 'r32uint', this.room.nodes));
    await this.run('resolve', 'auto/resolve', tiles, surfaces, { ...limits.resolve, FOURS });
    await this.run('resolve ties', 'auto/leftovers', leftovers, surfaces, limits.leftovers);
  }

  private queue(name: string, start = EMPTY_QUEUE): BufferSlice {
    const slice = this.frame.indirect(name, start);
    this.frame.share(name, slice);
    return slice;
  }

  private passOf(
    name: string,
    shader: string,
    conditions: Pass['conditions'],
    constants?: Pass['constants'],
  ): Pass {
    return {
      name,
      shader,
      conditions: {
        HOISTED: true,
        MARKING: this.isMarking,
        ...this.frame.outfit.conditions,
        PAINTED: this.painted,
        ...conditions,
      },
      constants: { ...AUTO_CONSTANTS, RECORD_TEXELS: recordTexels(this.painted), ...constants },
    };
  }

  private run(
    name: string,
    shader: string,
    workgroups: ComputePass['workgroups'],
    conditions?: Pass['conditions'],
    constants?: Pass['constants'],
  ) {
    return this.frame.compute({ ...this.passOf(name, shader, conditions, constants), workgroups });
  }
}
