import { type CornerNormals, creaseNormals } from '../../scene/normals.ts';
import { flipWinding } from '../../scene/transform.ts';

const NONE = -1;

const next = (corner: number) => (corner % 3 === 2 ? corner - 2 : corner + 1);

/** The corners whose edge to the next has vertex v as its lower end: from `starts[v]` on. */
function edgesByVertex(corners: Uint32Array, vertices: number) {
  const lower = (corner: number) => Math.min(corners[corner], corners[next(corner)]);
  const starts = new Uint32Array(vertices + 2);
  for (let corner = 0; corner < corners.length; corner++) starts[lower(corner) + 2]++;
  for (let i = 2; i < starts.length; i++) starts[i] += starts[i - 1];
  const edges = new Uint32Array(corners.length);
  for (let corner = 0; corner < corners.length; corner++)
    edges[starts[lower(corner) + 1]++] = corner;
  return { starts, edges };
}

/**
 * For each corner, the one that starts the same edge in the only other triangle there, or `NONE`.
 * Undefined if all such pairs run in opposite directions, as they should.
 */
function pairEdges(corners: Uint32Array, vertices: number): Int32Array | undefined {
  const { starts, edges } = edgesByVertex(corners, vertices);
  const partners = new Int32Array(corners.length).fill(NONE);
  // By an edge's higher end: the vertex at which it was last seen, its first corner, and its count.
  const seenAt = new Int32Array(vertices).fill(NONE);
  const first = new Uint32Array(vertices);
  const count = new Uint32Array(vertices);
  let clashes = 0;
  for (let vertex = 0; vertex < vertices; vertex++) {
    for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
      const corner = edges[i];
      const end = corners[corner] + corners[next(corner)] - vertex;
      if (end === vertex) continue;
      if (seenAt[end] !== vertex) {
        seenAt[end] = vertex;
        first[end] = corner;
        count[end] = 0;
      }
      const other = first[end];
      if (++count[end] === 2) {
        partners[corner] = other;
        partners[other] = corner;
        if (corners[corner] === corners[other]) clashes++;
      } else if (count[end] === 3) {
        if (corners[partners[other]] === corners[other]) clashes--;
        partners[partners[other]] = NONE;
        partners[other] = NONE;
      }
    }
  }
  return clashes > 0 ? partners : undefined;
}

/** 1 for each triangle that must be turned over to agree with the first of its patch. */
function findFlips(corners: Uint32Array, partners: Int32Array): Uint8Array {
  const flips = new Uint8Array(corners.length / 3);
  const seen = new Uint8Array(flips.length);
  const queue = new Uint32Array(flips.length);
  for (let seed = 0, head = 0, tail = 0; seed < flips.length; seed++) {
    if (seen[seed]) continue;
    seen[seed] = 1;
    for (queue[tail++] = seed; head < tail; head++) {
      const triangle = queue[head];
      for (let corner = triangle * 3; corner < triangle * 3 + 3; corner++) {
        const other = partners[corner];
        const neighbour = Math.floor(other / 3);
        if (other === NONE || seen[neighbour]) continue;
        seen[neighbour] = 1;
        flips[neighbour] = flips[triangle] ^ Number(corners[corner] === corners[other]);
        queue[tail++] = neighbour;
      }
    }
  }
  return flips;
}

/**
 * As `creaseNormals`, also where neighbours are wound against each other. The triangles stay as
 * they are, and each one's normals stand on its own front.
 */
export function normalsOfAnyWinding(
  positions: Float32Array | Float64Array,
  corners: Uint32Array,
): CornerNormals {
  const partners = pairEdges(corners, positions.length / 3);
  if (!partners) return creaseNormals(positions, corners);
  const flips = findFlips(corners, partners);
  const turnOver = (indices: Uint32Array) => {
    flips.forEach((flip, triangle) => {
      if (flip) flipWinding(indices.subarray(triangle * 3, triangle * 3 + 3));
    });
    return indices;
  };
  const made = creaseNormals(positions, turnOver(corners.slice()));
  const count = made.values.length / 3;
  const values = new Float32Array(count * 6);
  values.set(made.values);
  values.set(
    made.values.map((value) => -value),
    count * 3,
  );
  const indices = turnOver(made.indices).map(
    (normal, corner) => normal + count * flips[Math.floor(corner / 3)],
  );
  return { values, indices };
}
