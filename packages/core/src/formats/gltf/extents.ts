import { Accessor, type GLTF, Primitive } from '@gltf-transform/core';
import { invalidModel } from '../messages.ts';
import type { ModelFile } from '../source.ts';

/** Meshopt's best case: a vertex block of 256 equal elements costs 2 bits for each of its bytes. */
const MAX_EXPANSION = 1024;
/** Room for accessors made of zeros: this much, and the largest view again for each target. */
const FREE_ZERO_BYTES = 2 ** 28;
const MAX_MORPH_TARGETS = 256;

interface Slice {
  buffer: number;
  byteOffset?: number;
  byteLength: number;
}

interface MeshoptSlice extends Slice {
  count: number;
  byteStride: number;
}

/** The bytes of a buffer. Throws when it is missing. */
type BufferAt = (index: number) => Uint8Array;

/** The length of a buffer view once it is decompressed. */
function checkView(file: ModelFile, view: GLTF.IBufferView, place: string, bufferAt: BufferAt) {
  const packed = view.extensions?.EXT_meshopt_compression as MeshoptSlice | undefined;
  const { buffer, byteOffset = 0, byteLength }: Slice = packed ?? view;
  const { length } = bufferAt(buffer);
  if (byteOffset + byteLength > length) {
    const cause = `it ends at byte ${byteOffset + byteLength} of buffers[${buffer}], which has ${length}`;
    throw invalidModel(file, `${cause}; is the buffer cut short?`, place);
  }
  const unpacked = packed ? packed.count * packed.byteStride : byteLength;
  if (unpacked > byteLength * MAX_EXPANSION) {
    throw invalidModel(file, `${byteLength} compressed bytes cannot hold ${unpacked}`, place);
  }
  return unpacked;
}

/** The accessors that the Draco decoder fills, whatever their counts say. */
function dracoAccessors({ meshes = [] }: GLTF.IGLTF): Set<number | undefined> {
  return new Set(
    meshes
      .flatMap(({ primitives }) => primitives)
      .flatMap(({ attributes, indices, extensions }) => {
        const draco = extensions?.KHR_draco_mesh_compression as { attributes: object } | undefined;
        if (!draco) return [];
        return [indices, ...Object.keys(draco.attributes).map((name) => attributes[name])];
      }),
  );
}

export const elementBytes = ({
  type,
  componentType,
}: Pick<GLTF.IAccessor, 'type' | 'componentType'>) =>
  Accessor.getElementSize(type) * Accessor.getComponentSize(componentType);

/** Checks every offset and count against the bytes at hand, before anything is allocated. */
export function checkExtents(file: ModelFile, json: GLTF.IGLTF, bufferAt: BufferAt): void {
  const { bufferViews = [], accessors = [] } = json;
  const lengths = bufferViews.map((view, i) =>
    checkView(file, view, `bufferViews[${i}]`, bufferAt),
  );
  const checkRange = (range: GLTF.IAccessor, place: string) => {
    const { bufferView, byteOffset = 0, count } = range;
    if (bufferView === undefined || count === 0) return;
    const bytes = elementBytes(range);
    const stride = bufferViews[bufferView].byteStride ?? bytes;
    if (stride < bytes) {
      throw invalidModel(file, `elements of ${bytes} bytes have a stride of ${stride}`, place);
    }
    const end = byteOffset + (count - 1) * stride + bytes;
    if (end > lengths[bufferView]) {
      const cause = `its ${count} elements end at byte ${end} of bufferViews[${bufferView}]`;
      throw invalidModel(file, `${cause}, which has ${lengths[bufferView]}`, place);
    }
  };
  const decoded = dracoAccessors(json);
  // An accessor with no buffer view is made of zeros, and a sparse one is a copy: no bytes vouch.
  const largestView = lengths.reduce((most, length) => Math.max(most, length), 0);
  let zeroBytes = FREE_ZERO_BYTES + MAX_MORPH_TARGETS * largestView;
  accessors.forEach((accessor, i) => {
    const place = `accessors[${i}]`;
    const { sparse, bufferView, count } = accessor;
    checkRange(accessor, place);
    if (sparse) {
      const values = { ...accessor, count: sparse.count };
      checkRange({ ...values, ...sparse.indices, type: 'SCALAR' }, `${place}.sparse.indices`);
      checkRange({ ...values, ...sparse.values }, `${place}.sparse.values`);
    }
    if (sparse || (bufferView === undefined && !decoded.has(i))) {
      zeroBytes -= count * elementBytes(accessor);
      if (zeroBytes < 0) throw invalidModel(file, `it has ${count} elements but no data`, place);
    }
  });
}

/** The triangles, segments or points that so many corners make in each of glTF's modes. */
export function trianglesOf(corners = 0, mode = Primitive.Mode.TRIANGLES): number {
  const loop = corners > 2 ? corners : corners - 1;
  const byMode = [corners, corners / 2, loop, corners - 1, corners / 3, corners - 2, corners - 2];
  return Math.max(byMode[mode], 0);
}

/** What the JSON says that its meshes hold, each once: known before anything is decompressed. */
export function declaredTriangles({ meshes = [], accessors = [] }: GLTF.IGLTF): number {
  let triangles = 0;
  for (const { indices, attributes, mode } of meshes.flatMap((mesh) => mesh.primitives)) {
    triangles += trianglesOf(accessors[indices ?? attributes.POSITION]?.count, mode);
  }
  return triangles;
}
