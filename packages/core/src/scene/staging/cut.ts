import type { Section } from '../../protocol/index.ts';
import { indicesOf, normalOf, pointOf, pointsOf, verticesOf } from '../instances.ts';
import { evenMaterial } from '../mean-color.ts';
import { Memo } from '../memo.ts';
import { CORNERS } from '../mesh.ts';
import { isClosed, shellsOf } from '../parts/closure.ts';
import { placedPlaneOf } from '../planes.ts';
import { type Material, type Part, type Scene, triangleCount } from '../scene.ts';
import { type Addition, AdditionBuilder, plainCorner, type Shape, samePoint } from './addition.ts';
import { Blade } from './blade.ts';
import { capOf, type Rim } from './cap.ts';

// Sections are cut once, here, and not at each fragment. A triangle that a plane touches is left
// out, and what remains of it is added, along with the caps. Both share their corners, so the cut has
// no cracks, and every method and effect sees it as it would a model that was made that way.

export interface Cut {
  blades: Blade[];
  /** A bit for each primitive of the scene, by its number: set if it is not drawn. */
  removed: Uint32Array;
  /** By id: 1 for a part that loses some of its primitives, and 2 for one that loses all. */
  losses: Uint8Array;
  /** The ids of the parts that a plane runs through with no cap. */
  opened: Set<number>;
  addition: Addition;
  /** The new borders and creases, by the part that they belong to. */
  rims: Map<Part, Rim[]>;
}

export const isRemoved = ({ removed }: Cut, number: number) =>
  ((removed[number >>> 5] >>> (number & 31)) & 1) === 1;

/** Of a part's primitives, or of its cap. */
interface Piece extends Shape {
  part: Part;
  isCap: boolean;
}

function pieceOf(scene: Scene, part: Part, number: number): Piece {
  const own = (values: Float32Array | null, vertex: number) =>
    values ? values.subarray(4 * vertex, 4 * vertex + 4) : [];
  const corners = verticesOf(scene, part, number)
    .slice(0, CORNERS[part.mesh.kind])
    .map((vertex) => [
      ...pointOf(scene, part, vertex),
      ...normalOf(scene, part, vertex),
      ...own(scene.colors, vertex),
      ...own(scene.uvs, vertex),
    ]);
  return { corners, plane: placedPlaneOf(scene, part, number), rank: number, part, isCap: false };
}

/** Marks what goes of a part, and gives the primitives that a plane runs through. */
function sortOut(scene: Scene, cut: Omit<Cut, 'addition'>, part: Part, closed: boolean): Piece[] {
  const points = pointsOf(scene, part);
  const { firstVertex, vertexCount } = part.mesh;
  /** For each vertex, a bit for each plane that removes it. */
  const codes = new Uint8Array(vertexCount);
  cut.blades.forEach((blade, i) => {
    const least = closed && blade.caps ? 0 : Number.MIN_VALUE;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      if (blade.heightOf(points, 3 * vertex) >= least) codes[vertex] |= 1 << i;
    }
  });
  const indices = indicesOf(scene, part.mesh);
  const crossed: Piece[] = [];
  let lost = 0;
  for (let at = 0, number = part.firstTriangle; at < indices.length; at += 3, number++) {
    const a = codes[indices[at] - firstVertex];
    const b = codes[indices[at + 1] - firstVertex];
    const c = codes[indices[at + 2] - firstVertex];
    if ((a | b | c) === 0) continue;
    lost++;
    cut.removed[number >>> 5] |= 1 << (number & 31);
    if (a !== b || b !== c) crossed.push(pieceOf(scene, part, number));
  }
  cut.losses[part.id] = lost === part.triangleCount ? 2 : Math.min(1, lost);
  return crossed;
}

/** Cuts a shell by one plane after another, so that a later one cuts the caps of those before it. */
function cutShell(scene: Scene, blades: Blade[], crossed: Piece[], closed: boolean) {
  let pieces = crossed;
  let rims: { rim: Rim; part: Part }[] = [];
  let outerArea = 0;
  for (const blade of blades) {
    const capped = closed && blade.caps;
    const fresh: typeof rims = [];
    pieces = pieces.flatMap((piece) => {
      const { kept, rim } = blade.cut(piece.corners, capped);
      if (rim && !samePoint(...rim)) fresh.push({ rim, part: piece.part });
      return kept.length > 0 ? [{ ...piece, corners: kept }] : [];
    });
    rims = rims
      .map(({ rim, part }) => ({ rim: blade.cut(rim, false).kept as Rim, part }))
      .filter(({ rim }) => rim.length === 2)
      .concat(fresh);
    if (!capped || fresh.length === 0) continue;
    const cap = capOf(
      fresh.map(({ rim }) => rim),
      blade.normal,
    );
    const plane = [...blade.normal, blade.offset].map((value) => value * cap.facing);
    const part = mostFrequent(fresh.map((each) => each.part));
    for (const triangle of cap.triangles) {
      pieces.push({
        corners: triangle.map((at) => plainCorner(scene, at)),
        plane,
        part,
        isCap: true,
      });
    }
    outerArea += cap.outerArea;
  }
  return { pieces, rims, outerArea };
}

function groupBy<T>(items: T[], keyOf: (item: T) => Part): Map<Part, T[]> {
  const groups = new Map<Part, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item)) ?? [];
    if (group.push(item) === 1) groups.set(keyOf(item), group);
  }
  return groups;
}

const mostFrequent = (parts: Part[]) =>
  [...groupBy(parts, (part) => part).values()].reduce((a, b) => (b.length > a.length ? b : a))[0];

const capMaterials = new Memo<Part, Material>();

function cutScene(original: Scene, scene: Scene, sections: Section[]): Cut {
  const blades = sections.map((section) => new Blade(scene, section));
  const cut = {
    blades,
    removed: new Uint32Array(4 * Math.ceil(triangleCount(scene) / 128)),
    losses: new Uint8Array(scene.parts.length),
    opened: new Set<number>(),
    rims: new Map<Part, Rim[]>(),
  };
  /** Exploding breaks up the shells of several parts. */
  const shellOf = (part: Part) => {
    if (!blades.some(({ caps }) => caps)) return undefined;
    if (isClosed(scene, part.mesh)) return [part];
    return scene === original ? shellsOf(scene).get(part) : undefined;
  };

  const builder = new AdditionBuilder(scene, triangleCount(scene));
  const caps: { pieces: Piece[]; outerArea: number }[] = [];
  const done = new Set<Part>();
  for (const part of scene.parts) {
    if (done.has(part)) continue;
    const sides = blades.map((blade) => blade.sideOf(part.bounds));
    if (sides.every(Boolean)) {
      cut.losses[part.id] = sides.includes('removed') ? 2 : 0;
      continue;
    }
    const shell = shellOf(part);
    const crossed = (shell ?? [part]).flatMap((each) => sortOut(scene, cut, each, Boolean(shell)));
    const isOpened = blades.some((blade, i) => !sides[i] && !(shell && blade.caps));
    for (const each of shell ?? [part]) {
      done.add(each);
      if (isOpened && cut.losses[each.id]) cut.opened.add(each.id);
    }
    const { pieces, rims, outerArea } = cutShell(scene, blades, crossed, Boolean(shell));
    const remains = pieces.filter(({ isCap }) => !isCap);
    for (const [own, shapes] of groupBy(remains, (piece) => piece.part)) {
      builder.add({ ...own, role: 'remains' }, own.mesh.kind, shapes);
    }
    for (const [own, found] of groupBy(rims, (each) => each.part)) {
      cut.rims.set(
        own,
        found.map(({ rim }) => rim),
      );
    }
    caps.push({ pieces: pieces.filter(({ isCap }) => isCap), outerArea });
  }
  // Caps tie in depth, and the later is on top. So a part shows within the cap of one that holds it.
  for (const { pieces } of caps.sort(
    (a, b) => Math.fround(b.outerArea) - Math.fround(a.outerArea),
  )) {
    for (const [part, shapes] of groupBy(pieces, (piece) => piece.part)) {
      const source = original.parts[part.id];
      const material = capMaterials.get(source, null, () => evenMaterial(original, source));
      builder.add({ ...part, role: 'cap', material }, 'triangles', shapes);
    }
  }
  return { ...cut, addition: builder.finish() };
}

const memo = new Memo<Scene, Cut>();

/** What sections do to `scene`, which is `original` or that exploded. The same give the very same. */
export function cutOf(original: Scene, scene: Scene, sections: Section[]): Cut {
  return memo.get(scene, JSON.stringify(sections), () => cutScene(original, scene, sections));
}
