import { flatten, linearToSrgb, type Part, type Scene } from '@pellucid/core';

function partIndices(scene: Scene, { firstTriangle, triangleCount }: Part): Uint32Array {
  return scene.indices.subarray(firstTriangle * 3, (firstTriangle + triangleCount) * 3);
}

/** Material times vertex colour, as the sRGB bytes that VTK shades and blends. */
function vertexColors(scene: Scene): Uint8ClampedArray {
  const bytes = new Uint8ClampedArray((scene.positions.length / 3) * 4);
  for (const part of scene.parts) {
    const { color, alphaMode } = part.material;
    for (const vertex of partIndices(scene, part)) {
      const at = vertex * 4;
      const channel = (c: number) => color[c] * (scene.colors?.[at + c] ?? 1);
      for (let c = 0; c < 3; c++) bytes[at + c] = 255 * linearToSrgb(channel(c));
      bytes[at + 3] = alphaMode === 'blend' ? 255 * channel(3) : 255;
    }
  }
  return bytes;
}

/** VTK wants a normal at every vertex or at none, and then takes each triangle's. */
function vertexNormals({ normals, indices }: Scene): Float32Array {
  const hasNormal = (vertex: number) =>
    normals[vertex * 3] !== 0 || normals[vertex * 3 + 1] !== 0 || normals[vertex * 3 + 2] !== 0;
  return indices.every(hasNormal) ? normals : new Float32Array();
}

/**
 * The scene's triangles as the raw arrays that vtk-render.py reads, by file name. Positions are
 * relative to `scene.origin`. Textures are left out, which only makes VTK's work lighter.
 */
export function exportMesh(
  instanced: Scene,
  opacity: number,
): Record<string, NodeJS.ArrayBufferView> {
  const scene = flatten(instanced);
  const isTransparent = (part: Part) => opacity < 1 || part.material.alphaMode === 'blend';
  const indicesOf = (parts: Part[]) =>
    Buffer.concat(
      parts
        .map((part) => partIndices(scene, part))
        .map(({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength)),
    );
  return {
    positions: scene.positions,
    normals: vertexNormals(scene),
    colors: vertexColors(scene),
    opaque: indicesOf(scene.parts.filter((part) => !isTransparent(part))),
    transparent: indicesOf(scene.parts.filter(isTransparent)),
  };
}
