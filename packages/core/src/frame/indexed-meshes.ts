import { planeOf } from '../scene/plane-of.ts';
import type { Scene } from '../scene/scene.ts';
import { NO_NORMAL, normalsPointBack, packNormal } from './surfaces.ts';

/** Vertex and index buffers for common/indexed_vertex.wesl. The indices are in the scene's order. */
export interface IndexedMeshes {
  corners: GPUBuffer;
  indices: GPUBuffer;
}

/** A vertex is doubled only for the triangles that give it their own normal, or turn it over. */
export function uploadIndexed(
  device: GPUDevice,
  scene: Scene,
  vertexPlaces: Int32Array,
): IndexedMeshes {
  const vertices = scene.positions.length / 3;
  const indices = scene.indices.slice();
  const normals = new Uint32Array(vertices).map((_, vertex) =>
    packNormal(scene.normals, 3 * vertex),
  );
  let corners = new Uint32Array(2 * vertices + 64);
  const taken = new Int32Array(vertices).fill(-1);
  const plane = new Float32Array(4);
  let count = 0;

  for (let triangle = 0; triangle < indices.length / 3; triangle++) {
    planeOf(scene, 1, triangle, plane, 0);
    const isTurned = normalsPointBack(scene, triangle, plane, 0);
    for (let at = 3 * triangle; at < 3 * triangle + 3; at++) {
      const vertex = indices[at];
      let normal = normals[vertex];
      if (normal === NO_NORMAL) normal = packNormal(plane, 0);
      else if (isTurned) normal = packNormal(scene.normals, 3 * vertex, -1);
      if (taken[vertex] < 0 || corners[2 * taken[vertex] + 1] !== normal) {
        if (2 * count === corners.length) {
          const grown = new Uint32Array(2 * corners.length);
          grown.set(corners);
          corners = grown;
        }
        corners[2 * count] = vertexPlaces[vertex];
        corners[2 * count + 1] = normal;
        taken[vertex] = count++;
      }
      indices[at] = taken[vertex];
    }
  }

  const upload = (label: string, data: Uint32Array, usage: number) => {
    const buffer = device.createBuffer({
      label,
      size: data.byteLength,
      usage: usage | GPUBufferUsage.COPY_DST,
    });
    device.queue.writeBuffer(buffer, 0, data);
    return buffer;
  };
  return {
    corners: upload('corners', corners.subarray(0, 2 * count), GPUBufferUsage.VERTEX),
    indices: upload('indices', indices, GPUBufferUsage.INDEX),
  };
}
