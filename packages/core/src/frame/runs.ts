import type { Vec3 } from '../protocol/index.ts';
import { type Part, type Scene, type StoredMesh, triangleCount } from '../scene/scene.ts';
import { areaOf, type Rect } from './bands.ts';
import type { Lens } from './lens.ts';
import { scaleOf } from './table-layout.ts';

/** Consecutive triangles, by their numbers in the scene. */
export interface Run {
  first: number;
  count: number;
}

/** However large the scene, a frame tests no more boxes than this. */
const MOST_BOXES = 2048;
const FEWEST_TRIANGLES = 128;

/** So many fragments are about as much work as a triangle. */
const FRAGMENTS_A_TRIANGLE = 64;

export function overlap(a: Run, b: Run): Run {
  const first = Math.max(a.first, b.first);
  return { first, count: Math.min(a.first + a.count, b.first + b.count) - first };
}

/** Cuts a run into at most `pieces` of about the same length. */
export function splitRun({ first, count }: Run, pieces: number): Run[] {
  const length = Math.ceil(count / pieces);
  return Array.from({ length: Math.ceil(count / length) }, (_, i) => ({
    first: first + i * length,
    count: Math.min(length, count - i * length),
  }));
}

/** The box and the area of some stored triangles: six bounds, then the area. */
function measure({ positions, indices }: Scene, first: number, count: number): number[] {
  const sums = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity, 0];
  for (let at = 3 * first; at < 3 * (first + count); at += 3) {
    const [a, b, c] = [3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2]];
    let [uu, vv, uv] = [0, 0, 0];
    for (let i = 0; i < 3; i++) {
      sums[i] = Math.min(sums[i], positions[a + i], positions[b + i], positions[c + i]);
      sums[i + 3] = Math.max(sums[i + 3], positions[a + i], positions[b + i], positions[c + i]);
      const u = positions[b + i] - positions[a + i];
      const v = positions[c + i] - positions[a + i];
      uu += u * u;
      vv += v * v;
      uv += u * v;
    }
    sums[6] += Math.sqrt(Math.max(0, uu * vv - uv * uv)) / 2;
  }
  return sums;
}

/**
 * Boxes around equal runs of a scene's triangles. Passes that must draw in scene order skip by them
 * what lies outside a band, and judge how much work the rest is.
 */
export class RunBoxes {
  private readonly length: number;
  private readonly triangles: number;
  /** In uploaded units. */
  private readonly boxes: { low: Vec3; high: Vec3; area: number }[] = [];

  constructor(scene: Scene, unit: number) {
    this.triangles = triangleCount(scene);
    this.length = Math.max(FEWEST_TRIANGLES, Math.ceil(this.triangles / MOST_BOXES));
    const areas = new Map<StoredMesh, number>();
    /** A share of an instance has the box of the whole. */
    const measurePlaced = (part: Part, count: number) => {
      const { mesh, bounds } = part;
      const area = areas.get(mesh) ?? measure(scene, mesh.firstTriangle, mesh.triangleCount)[6];
      areas.set(mesh, area);
      const box = [...bounds.min, ...bounds.max].map((value, i) => value - scene.origin[i % 3]);
      return [...box, (area * scaleOf(part) ** 2 * count) / mesh.triangleCount];
    };
    for (const part of scene.parts) {
      for (const [index, { first, count }] of this.cut({
        first: part.firstTriangle,
        count: part.triangleCount,
      })) {
        const sums = part.transform
          ? measurePlaced(part, count)
          : measure(scene, part.mesh.firstTriangle + first - part.firstTriangle, count);
        this.boxes[index] ??= {
          low: [Infinity, Infinity, Infinity],
          high: [-Infinity, -Infinity, -Infinity],
          area: 0,
        };
        const box = this.boxes[index];
        for (let i = 0; i < 3; i++) {
          box.low[i] = Math.min(box.low[i], sums[i] * unit);
          box.high[i] = Math.max(box.high[i], sums[i + 3] * unit);
        }
        box.area += sums[6] * unit ** 2;
      }
    }
  }

  /** For a band, a function that gives the pieces of a run that may show, with their work in triangles. */
  within(lens: Lens, band: Rect): (run: Run) => (Run & { work: number })[] {
    const frustum = lens.frustum(band);
    const { ahead } = lens;
    const workEach = this.boxes.map(({ low, high, area }) => {
      const farthest = (normal: Vec3, side = 1) =>
        normal.reduce((sum, along, i) => sum + along * (along * side > 0 ? high : low)[i], 0);
      // The slack covers the GPU's rounding, which at high zoom can exceed a pixel.
      const shows = frustum.every(
        ({ normal, offset }) => farthest(normal) >= offset - 1e-5 * (1 + Math.abs(offset)),
      );
      if (!shows) return 0;
      const areaEach = area / this.length;
      const distance = Math.max(
        farthest(ahead.normal, -1) - ahead.offset,
        Math.sqrt(areaEach),
        1e-6,
      );
      const fragments = Math.min(areaOf(band), areaEach / lens.pixelSizeAt(distance) ** 2);
      return 1 + fragments / FRAGMENTS_A_TRIANGLE;
    });
    return (run) =>
      this.cut(run).flatMap(([index, piece]) => {
        // What a shot adds to the scene has no boxes.
        const each =
          piece.first + piece.count > this.triangles ? workEach[index] || 1 : workEach[index];
        return each === 0 ? [] : [{ ...piece, work: each * piece.count }];
      });
  }

  /** A run's share of each box. */
  private cut(run: Run): [index: number, piece: Run][] {
    const pieces: [number, Run][] = [];
    for (
      let i = Math.floor(run.first / this.length);
      run.count > 0 && i * this.length < run.first + run.count;
      i++
    ) {
      pieces.push([i, overlap(run, { first: i * this.length, count: this.length })]);
    }
    return pieces;
  }
}
