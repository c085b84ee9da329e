import { gpuSceneBytes, type Scene, sceneBytes } from '@pellucid/core';

/** Scenes never change, and are weighed after every frame. */
function remembered(weigh: (scene: Scene) => number): (scene: Scene) => number {
  const known = new WeakMap<Scene, number>();
  return (scene) => {
    const bytes = known.get(scene) ?? weigh(scene);
    known.set(scene, bytes);
    return bytes;
  };
}

const originalBytes = remembered((scene) => sceneBytes(scene) + gpuSceneBytes(scene));

/** A copy shares its original's vertices and textures in main memory, but nothing on the GPU. */
const copyBytes = remembered((copy) => copy.indices.byteLength + gpuSceneBytes(copy));

/** What a scene and its simplified copies take once drawn, in main memory and on the GPU. */
export function sceneFootprint(scene: Scene, copies: Scene[]): number {
  const distinct = [...new Set(copies)].filter((copy) => copy !== scene);
  return distinct.reduce((sum, copy) => sum + copyBytes(copy), originalBytes(scene));
}
