import { buildScene, joinedSceneNode, meshesOf, type Scene } from '@pellucid/core';

/** One scene of several, each where it stands in the world. The others' parts go under their ids. */
export function joinScenes(own: Scene, others: { id: string; scene: Scene }[]): Scene {
  const guests = others.flatMap(({ id, scene }) =>
    meshesOf(scene).map((mesh) => ({
      ...mesh,
      ancestors: [joinedSceneNode(id), ...(mesh.ancestors ?? [])],
    })),
  );
  const warnings = [own, ...others.map(({ scene }) => scene)].flatMap((scene) => scene.warnings);
  return buildScene([...meshesOf(own), ...guests], warnings, own);
}
