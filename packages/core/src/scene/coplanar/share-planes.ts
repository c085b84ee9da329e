import { planeOf } from '../plane-of.ts';
import type { Part, Scene, StoredMesh } from '../scene.ts';
import { growthOf } from '../transform.ts';
import { type Face, PlaneIndex, SHARED_PLANE } from './plane-index.ts';

// Faces in one plane are drawn in scene order only if they get the very same depths. Once a model is
// turned or tilted, rounding has given each a plane of its own. So the largest triangles found planes,
// and each part is told of those that it shares with other faces.

/** Only so many triangles are looked at, the largest of each part; but all of a box. */
const [MOST_SAMPLED, FEWEST_OF_PART] = [32_768, 12];

/** And only so many parts, the largest. */
const MOST_PARTS = 8192;

/**
 * How far rounding may have moved a corner, for each unit of its coordinates. Across an axis, equal
 * values round alike. At a tilt they do not, and text files keep only six digits.
 */
const [LEVEL_ERROR, TILTED_ERROR] = [2.5e-7, 3e-6];

/** Twice the area of the triangle whose vertices are at a, b and c. */
function areaOf(points: ArrayLike<number>, a: number, b: number, c: number): number {
  const ux = points[b] - points[a];
  const uy = points[b + 1] - points[a + 1];
  const uz = points[b + 2] - points[a + 2];
  const vx = points[c] - points[a];
  const vy = points[c + 1] - points[a + 1];
  const vz = points[c + 2] - points[a + 2];
  return Math.sqrt((uy * vz - uz * vy) ** 2 + (uz * vx - ux * vz) ** 2 + (ux * vy - uy * vx) ** 2);
}

interface Sample {
  triangle: number;
  area: number;
}

/** About the largest of a mesh's triangles: areas within an eighth of each other count as equal. */
function largestOf({ positions, indices }: Scene, mesh: StoredMesh, most: number): Sample[] {
  const areas = new Float32Array(mesh.triangleCount);
  for (let i = 0, at = 3 * mesh.firstTriangle; i < areas.length; i++, at += 3) {
    areas[i] = areaOf(positions, 3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2]);
  }
  const bits = new Uint32Array(areas.buffer);
  let [least, room] = [0, most];
  if (areas.length > most) {
    const counts = new Uint32Array(2 ** 12);
    for (const word of bits) counts[word >>> 20]++;
    for (least = counts.length - 1; counts[least] < room; least--) room -= counts[least];
  }
  const samples: Sample[] = [];
  for (let i = 0; i < areas.length; i++) {
    const rank = bits[i] >>> 20;
    if (areas[i] > 0 && (rank > least || (rank === least && room-- > 0)))
      samples.push({ triangle: mesh.firstTriangle + i, area: areas[i] });
  }
  return samples;
}

function largestParts(parts: Part[]): Part[] {
  if (parts.length <= MOST_PARTS) return parts;
  const sizes = Float64Array.from(parts, ({ bounds: { min, max } }) =>
    max.reduce((sum, high, axis) => sum + high - min[axis], 0),
  );
  const least = sizes.toSorted()[parts.length - MOST_PARTS];
  let room = MOST_PARTS - sizes.filter((size) => size > least).length;
  return parts.filter((_, i) => sizes[i] > least || (sizes[i] === least && room-- > 0));
}

function samplesOf(scene: Scene): (Sample & { part: Part })[] {
  const parts = largestParts(scene.parts.filter(({ mesh }) => mesh.kind === 'triangles'));
  const most = Math.max(FEWEST_OF_PART, Math.floor(MOST_SAMPLED / parts.length));
  const known = new Map<StoredMesh, Sample[]>();
  return parts.flatMap((part) => {
    const samples = known.get(part.mesh) ?? largestOf(scene, part.mesh, most);
    known.set(part.mesh, samples);
    const growth = growthOf(part.transform) ** 2;
    return samples.map(({ triangle, area }) => ({ part, triangle, area: area * growth }));
  });
}

const loose = { positions: new Float32Array(9), indices: Uint32Array.of(0, 1, 2) };
const face = { corners: loose.positions, plane: new Float64Array(4) };

/** It holds until the next call. */
function faceOf({ positions, indices }: Scene, { transform: m }: Part, triangle: number): Face {
  for (let i = 0; i < 9; i++) {
    const at = 3 * indices[3 * triangle + Math.floor(i / 3)];
    const axis = i % 3;
    face.corners[i] = m
      ? m[axis] * positions[at] +
        m[axis + 4] * positions[at + 1] +
        m[axis + 8] * positions[at + 2] +
        m[axis + 12]
      : positions[at + axis];
  }
  planeOf(loose, 1, 0, face.plane, 0);
  return face;
}

const isLevel = ({ plane }: Face) =>
  Math.max(Math.abs(plane[0]), Math.abs(plane[1]), Math.abs(plane[2])) > 1 - 1e-9;

function toleranceOf(face: Face): number {
  const { corners, plane } = face;
  let reach = 0;
  for (let i = 0; i < 3; i++) {
    const farthest = Math.max(
      Math.abs(corners[i]),
      Math.abs(corners[i + 3]),
      Math.abs(corners[i + 6]),
    );
    reach += Math.abs(plane[i]) * farthest;
  }
  return reach * (isLevel(face) ? LEVEL_ERROR : TILTED_ERROR);
}

/** Whether a face has the plane at `at` as it stands, however it is worked out. */
function hasExactly(planes: number[], at: number, face: Face): boolean {
  let differences = 0;
  for (let i = 0; i < 4; i++)
    differences += Math.abs(Math.abs(planes[at + i]) - Math.abs(face.plane[i]));
  return differences === 0 && isLevel(face);
}

/** The faces that lie in a plane, beyond the one that it came from. */
interface Company {
  parts: Set<Part>;
  faces: number;
  isExact: boolean;
}

/** Gives a scene's parts their `sharedPlanes`. */
export function sharePlanes(scene: Scene): void {
  const variesWithinParts = scene.colors !== null || scene.uvs !== null;
  if (scene.parts.length === 1 && !variesWithinParts) return;
  const index = new PlaneIndex(scene.radius || 1);
  const founders: Part[] = [];
  const companies = new Map<number, Company>();
  for (const { part, triangle } of samplesOf(scene).sort((a, b) => b.area - a.area)) {
    const face = faceOf(scene, part, triangle);
    const at = index.find(face);
    if (at < 0) {
      founders[index.add(face.plane, toleranceOf(face)) / SHARED_PLANE] = part;
      continue;
    }
    const company = companies.get(at) ?? {
      parts: new Set([founders[at / SHARED_PLANE]]),
      faces: 0,
      isExact: true,
    };
    company.parts.add(part);
    company.faces++;
    company.isExact &&= hasExactly(index.planes, at, face);
    companies.set(at, company);
  }

  const lists = new Map<Part, number[]>();
  for (const [at, { parts, faces, isExact }] of [...companies].sort(([a], [b]) => a - b)) {
    // Two triangles of one part are mostly the halves of a quad.
    if (isExact || (parts.size === 1 && !(variesWithinParts && faces > 1))) continue;
    for (const part of parts) {
      const list = lists.get(part) ?? [];
      list.push(...index.planes.slice(at, at + SHARED_PLANE));
      lists.set(part, list);
    }
  }
  for (const [part, list] of lists) part.sharedPlanes = list;
}
