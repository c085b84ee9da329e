import { areaOf, inTiles, type Rect } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import { MOST_WORKGROUPS } from '../../frame/passes.ts';
import type { Slice } from '../../gpu/pool.ts';
import type { SlotSetup } from './slot-passes.ts';

/** The sizes of `Cover` and `Finding` in auto/limit.wesl. */
const COVER_BYTES = 12;
const FINDING_BYTES = 8;

/** As in auto/opaque_limit.wesl. */
const WORKGROUP = 64;

/** A band's coarse depth buffer: for each tile, the depth beyond which nothing can show. */
export class TileLimits {
  private readonly across: number;
  private readonly limits: Float32Array;
  /** Set where every pixel is saturated, so that the limit is final. */
  private readonly closed: Uint8Array;
  private pixelBuffers: Record<'cullLimits' | 'covers', Slice> | undefined;

  constructor(
    private readonly frame: Frame,
    private readonly setup: SlotSetup,
  ) {
    const grid = inTiles(setup.band);
    this.across = grid.width;
    this.limits = new Float32Array(areaOf(grid)).fill(1);
    this.closed = new Uint8Array(areaOf(grid));
  }

  /** Whether something of this least depth may show in any of these tiles. */
  mayShow(tiles: Rect, depth: number): boolean {
    for (let y = tiles.y; y < tiles.y + tiles.height; y++) {
      const first = y * this.across + tiles.x;
      for (let tile = first; tile < first + tiles.width; tile++) {
        if (depth <= this.limits[tile]) return true;
      }
    }
    return false;
  }

  /** What a pass that culls against the limits binds. */
  resources() {
    const { frame, setup } = this;
    this.pixelBuffers ??= {
      cullLimits: frame.zeroed('cull limits', 4 * areaOf(setup.band)),
      covers: frame.zeroed('covers', COVER_BYTES * areaOf(setup.band)),
    };
    const tileLimits = frame.upload('tile limits', this.limits);
    return { ...setup.resources, ...this.pixelBuffers, tileLimits };
  }

  /** Takes the opaque surfaces into account, within these rectangles of tiles. */
  async addOpaque(areas: Rect[]): Promise<void> {
    const { list, ...resources } = this.listOpenTiles(areas);
    if (list.length === 0) return;
    await this.frame.compute({
      name: 'cull',
      shader: 'auto/opaque_limit',
      band: this.setup.band,
      args: [list.length],
      resources,
      workgroups: Math.ceil(list.length / WORKGROUP),
    });
    const words = await this.frame.read({ ...resources.findings, size: 4 * list.length });
    const limits = new Float32Array(words.buffer);
    for (let i = 0; i < list.length; i++) this.limits[list[i]] = limits[i];
  }

  /** The same for the layers that are stored so far. */
  async addStored(areas: Rect[]): Promise<void> {
    const { list, ...lists } = this.listOpenTiles(areas);
    if (list.length === 0) return;
    const { band, args, resources } = this.setup;
    for (let first = 0; first < list.length; first += MOST_WORKGROUPS) {
      await this.frame.compute({
        name: 'cull',
        shader: 'auto/limit',
        band,
        args: [args[0], first],
        resources: { ...resources, ...this.pixelBuffers, ...lists },
        workgroups: Math.min(MOST_WORKGROUPS, list.length - first),
      });
    }
    const words = await this.frame.read({ ...lists.findings, size: FINDING_BYTES * list.length });
    const floats = new Float32Array(words.buffer);
    for (let i = 0; i < list.length; i++) {
      this.limits[list[i]] = floats[2 * i];
      this.closed[list[i]] = 1 - words[2 * i + 1];
    }
  }

  private listOpenTiles(areas: Rect[]) {
    const { frame, across, closed } = this;
    const touched = new Uint8Array(closed.length);
    for (const { x, y, width, height } of areas) {
      for (let first = y * across + x; first < (y + height) * across; first += across) {
        touched.fill(1, first, first + width);
      }
    }
    const all = new Uint32Array(closed.length);
    let end = 0;
    for (let tile = 0; tile < all.length; tile++)
      if (touched[tile] > closed[tile]) all[end++] = tile;
    return {
      list: all.subarray(0, end),
      tiles: frame.upload('tile list', all),
      findings: frame.zeroed('findings', FINDING_BYTES * all.length),
    };
  }
}
