import { buildScene, joinedSceneNode, type Mesh, type Scene, triangleCount } from '@pellucid/core';

function asMesh({ origin, positions, normals, colors, uvs, indices, parts }: Scene): Mesh {
  return {
    name: parts[0].name,
    material: parts[0].material,
    positions: new Float64Array(positions).map((value, i) => value + origin[i % 3]),
    normals,
    colors: colors ?? undefined,
    uvs: uvs ?? undefined,
    indices,
  };
}

/** One scene of several, each where it stands in the world. The others' parts go under their ids. */
export function joinScenes(own: Scene, others: { id: string; scene: Scene }[]): Scene {
  const members = [
    { scene: own, under: [] },
    ...others.map(({ id, scene }) => ({ scene, under: [joinedSceneNode(id)] })),
  ];
  let triangles = 0;
  const parts = members.flatMap(({ scene, under }) => {
    const before = triangles;
    triangles += triangleCount(scene);
    return scene.parts.map((part) => ({
      ...part,
      ancestors: [...under, ...part.ancestors],
      firstTriangle: before + part.firstTriangle,
    }));
  });
  const meshes = members.map(({ scene }) => asMesh(scene));
  const warnings = members.flatMap(({ scene }) => scene.warnings);
  return { ...buildScene(meshes, warnings), parts };
}
