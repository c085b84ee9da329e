import type { Shader } from '../gpu/link.ts';
import type { RenderRecipe } from '../gpu/pipelines.ts';
import type { Shot } from '../scene/shot.ts';
import { mirrors } from '../scene/transform.ts';
import type { Draw } from './draws.ts';
import type { GpuScene, Outfit } from './gpu-scene.ts';
import { isTextured } from './paints.ts';
import type { DrawPass } from './passes.ts';
import { overlap } from './runs.ts';
import type { Batch } from './styles.ts';

/** A draw call, with the parts of its pipeline that depend on what it draws. */
export interface Call {
  recipe: Pick<RenderRecipe, 'vertex' | 'fragment' | 'buffers' | 'cullMode'>;
  encode(commands: GPURenderPassEncoder): void;
}

const CORNERS: GPUVertexBufferLayout = {
  arrayStride: 8,
  attributes: [{ shaderLocation: 0, format: 'uint32x2', offset: 0 }],
};

/** A `vertex_index` is a primitive's number times this, plus its corner. */
export const cornersOf = ({ strokes }: Batch) => (strokes ? 6 : 3);

/**
 * The calls for some triangles of a batch, with the leanest shaders for it. A pass that does not
 * shade needs colours and textures only to find the holes of an alpha mask.
 */
export function callsFor(
  scene: GpuScene,
  shot: Shot,
  outfit: Outfit,
  { batch, ...run }: Draw,
  shader: Shader,
  pass: DrawPass,
): Call[] {
  const { material, strokes } = batch;
  const { shades } = pass;
  // A normal map takes its directions from the triangle, which an indexed corner does not know.
  const indexed = Boolean(pass.indexed) && !shot.effect.conditions.NORMAL_MAP;
  const masked = material.alphaMode === 'mask';
  const painted = shades || masked;
  const textured = painted && isTextured(shot, material);
  const varyings = {
    SHADED: shades,
    PAINTED: painted,
    COLORED: painted && scene.isColored,
    TEXTURED: textured,
    INDEXED: indexed,
    INSTANCED: outfit.conditions.INSTANCED,
    GLOWING: material.emissiveTexture !== null,
  };
  const { constants } = shader;
  const recipe = {
    vertex: {
      shader: indexed ? 'common/indexed_vertex' : 'common/vertex',
      conditions: { ...varyings, ...outfit.conditions, STROKES: strokes },
      constants,
    },
    fragment: {
      ...shader,
      conditions: { ...shader.conditions, ...varyings, MASKED: masked, FRAGMENT_STAGE: true },
    },
    buffers: indexed ? [CORNERS] : [],
    cullMode: batch.cullsBackFaces ? 'back' : 'none',
  } satisfies Call['recipe'];
  const corners = cornersOf(batch);
  if (!indexed)
    return [
      {
        recipe,
        encode: (commands) => commands.draw(corners * run.count, 1, corners * run.first),
      },
    ];

  const mirrored = { ...recipe, cullMode: batch.cullsBackFaces ? 'front' : 'none' } as const;
  return batch.parts.flatMap(({ mesh, transform, firstTriangle, triangleCount }, i): Call[] => {
    const { first, count } = overlap(run, { first: firstTriangle, count: triangleCount });
    if (count <= 0) return [];
    const firstIndex = 3 * (mesh.firstTriangle + first - firstTriangle);
    return [
      {
        recipe: transform && mirrors(transform) ? mirrored : recipe,
        encode: (commands) =>
          commands.drawIndexed(3 * count, 1, firstIndex, 0, batch.firstPart + i),
      },
    ];
  });
}
