import type { Rect } from '../frame/bands.ts';
import type { Vec3 } from '../protocol/index.ts';
import { storedAs } from '../scene/instances.ts';
import type { Part } from '../scene/scene.ts';
import { partsOf, type Shot } from '../scene/shot.ts';
import { isDrawn } from '../scene/staging/arrangement.ts';
import { isRemoved } from '../scene/staging/cut.ts';
import { dot, normalize } from '../scene/vector.ts';
import { facetsOf } from './facet.ts';
import { pixelSize, project, SUBPIXELS } from './project.ts';
import { ScreenTriangle } from './rasterise.ts';
import type { Shaded } from './shade.ts';

/** A fragment, as the reference keeps it. */
export interface Layer extends Shaded {
  /** The distance along the view direction, in scene units. */
  depth: number;
  /** The length of the pixel's ray for each unit of depth. */
  stretch: number;
  /** The cosine between the ray and the triangle's normal, without its sign. */
  facing: number;
  /** What breaks ties: its number, or that of the triangle that it was cut from. */
  triangle: number;
  /** The scene's own, even for what a section adds. */
  part: Part;
  /** What was rasterised, and where on the screen, in pixels. */
  drawn: PartTriangle;
  at: [x: number, y: number];
  front: boolean;
}

export interface PartTriangle {
  triangle: number;
  part: Part;
}

/** The parts that a shot draws anything of. */
export const drawnParts = (shot: Shot) =>
  partsOf(shot).filter((part) => isDrawn(shot.arrangement, part));

/** Whether the sections leave one of a drawn part's primitives as it is. */
export const isKept = ({ arrangement: { cut } }: Shot, { part, triangle }: PartTriangle) =>
  !cut || part.role !== undefined || !isRemoved(cut, triangle);

/** Where a sample lies, in pixels from the pixel's centre. */
type Offset = [x: number, y: number];

function sightAt(shot: Shot, x: number, y: number): Vec3 {
  const { request, viewpoint } = shot;
  const size = viewpoint.perspective ? pixelSize(shot) : 0;
  return normalize([(x - request.width / 2) * size, (request.height / 2 - y) * size, 1]);
}

function place(shot: Shot, offset: Offset, { triangle, part }: PartTriangle) {
  const shapes = facetsOf(shot, part, triangle).map((facet) => ({
    facet,
    polygon: project(shot, facet.corners, offset),
  }));
  const rows = shapes.flatMap(({ polygon }) => polygon.map(({ y }) => y / SUBPIXELS - 0.5));
  const firstRow = Math.max(0, Math.ceil(Math.min(...rows)));
  const lastRow = Math.min(shot.request.height - 1, Math.floor(Math.max(...rows)));
  return { shapes, firstRow, lastRow };
}

function prepare(shot: Shot, offset: Offset, drawn: PartTriangle) {
  const { shapes, lastRow } = place(shot, offset, drawn);
  const culls = shot.cullsBackFaces(drawn.part);
  const pieces = shapes
    .flatMap(({ facet, polygon }) =>
      polygon.slice(2).map((corner, i) => ({
        facet,
        piece: new ScreenTriangle(polygon[0], polygon[i + 1], corner),
      })),
    )
    .filter(({ piece }) => piece.front || !culls);
  const part = shot.scene.parts[drawn.part.id] ?? drawn.part;
  const triangle =
    drawn.part.mesh.store?.ranks?.[storedAs(drawn.part, drawn.triangle)] ?? drawn.triangle;

  const draw = (row: Rect, pixels: Layer[][]) => {
    for (const { facet, piece } of pieces) {
      piece.forEachPixel(row, (x, y) => {
        const weights = piece.weightsAt(x, y);
        const at: Layer['at'] = [x + 0.5 + offset[0], y + 0.5 + offset[1]];
        const sight = sightAt(shot, ...at);
        const shaded = facet.colorAt(piece, x, y, weights, sight);
        if (!shaded) return;
        const depth = facet.depthAt(...at, weights);
        const [stretch, facing] = [1 / sight[2], Math.abs(dot(facet.normal, sight))];
        pixels[x].push({
          depth,
          stretch,
          facing,
          triangle,
          part,
          drawn,
          at,
          front: piece.front,
          ...shaded,
        });
      });
    }
  };
  return { lastRow, draw };
}

/** The fragments that some triangles leave in one sample of the pixel (x, y), in no order. */
export function captureSample(
  shot: Shot,
  offset: Offset,
  triangles: PartTriangle[],
  { x, y }: { x: number; y: number },
): Layer[] {
  const row: Layer[][] = [];
  row[x] = [];
  for (const entry of triangles)
    prepare(shot, offset, entry).draw({ x, y, width: 1, height: 1 }, row);
  return row[x];
}

/** Rasterises one sample of a shot, a row at a time, into every fragment of every pixel. */
export class Capture {
  /** For each row, the triangles that first reach into it. */
  private readonly starting: PartTriangle[][];
  private active: { lastRow: number; draw(row: Rect, pixels: Layer[][]): void }[] = [];
  private y = 0;

  constructor(
    private readonly shot: Shot,
    private readonly offset: Offset,
  ) {
    this.starting = Array.from({ length: shot.request.height }, () => []);
    for (const part of drawnParts(shot)) {
      for (let i = 0; i < part.triangleCount; i++) {
        const triangle = part.firstTriangle + i;
        if (!isKept(shot, { triangle, part })) continue;
        const { firstRow, lastRow } = place(shot, offset, { triangle, part });
        if (firstRow <= lastRow) this.starting[firstRow].push({ triangle, part });
      }
    }
  }

  /** The fragments of each pixel of the next row, in no order. */
  nextRow(): Layer[][] {
    const row = { x: 0, y: this.y++, width: this.shot.request.width, height: 1 };
    this.active = this.active.filter(({ lastRow }) => lastRow >= row.y);
    for (const entry of this.starting[row.y]) {
      this.active.push(prepare(this.shot, this.offset, entry));
    }
    const pixels = Array.from({ length: row.width }, (): Layer[] => []);
    for (const { draw } of this.active) draw(row, pixels);
    return pixels;
  }
}
