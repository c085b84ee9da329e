import type { Shader } from '../gpu/link.ts';
import type { RenderRecipe } from '../gpu/pipelines.ts';
import { type Batch, type GpuScene, STREAMS, type StreamName } from './gpu-scene.ts';
import type { Shot } from './shot.ts';

const STREAM_NAMES = Object.keys(STREAMS) as StreamName[];

/** The parts of a render pipeline, and the vertex buffers, that depend on the batch being drawn. */
export interface BatchSetup {
  recipe: Pick<RenderRecipe, 'vertex' | 'fragment' | 'buffers' | 'cullMode' | 'usesMaterial'>;
  vertexBuffers: GPUBuffer[];
}

/**
 * Chooses the leanest shaders and vertex streams for a batch. A pass that does not shade needs
 * colours and textures only to find the holes of an alpha mask.
 */
export function setUpBatch(
  shot: Shot,
  { streams }: GpuScene,
  { material }: Batch,
  pass: Shader & { shades: boolean },
): BatchSetup {
  const masked = material.alphaMode === 'mask';
  const painted = pass.shades || masked;
  const hasTexture = Boolean(material.colorTexture ?? material.emissiveTexture);
  const wanted: Record<StreamName, boolean> = {
    position: true,
    plane: true,
    normal: pass.shades,
    color: painted && Boolean(streams.color),
    uvs: painted && hasTexture && Boolean(streams.uvs),
  };
  const used = STREAM_NAMES.flatMap((name, shaderLocation) => {
    const buffer = streams[name];
    const { format, bytes } = STREAMS[name];
    const layout = { arrayStride: bytes, attributes: [{ shaderLocation, format, offset: 0 }] };
    return buffer && wanted[name] ? [{ buffer, layout }] : [];
  });
  const varyings = { SHADED: pass.shades, COLORED: wanted.color, TEXTURED: wanted.uvs };
  const conditions = { ...pass.conditions, ...varyings, MASKED: masked, FRAGMENT_STAGE: true };
  return {
    recipe: {
      vertex: { shader: 'common/vertex', conditions: varyings },
      fragment: { shader: pass.shader, conditions, constants: pass.constants },
      buffers: used.map(({ layout }) => layout),
      cullMode: shot.cullsBackFaces(material) ? 'back' : 'none',
      usesMaterial: true,
    },
    vertexBuffers: used.map(({ buffer }) => buffer),
  };
}
