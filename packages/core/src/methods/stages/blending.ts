import { finish } from '../../frame/finish.ts';
import type { Frame } from '../../frame/frame.ts';
import { BLEND_OVER, type DrawPass, ZERO } from '../../frame/passes.ts';

/** Blends the layers over one another as they are drawn, and writes the image. */
export async function blendAsDrawn(frame: Frame, order: Pick<DrawPass, 'batches' | 'list'> = {}) {
  const blended = frame.target('blended', 'rgba16float');
  const { opaque, layers, removed } = frame.outfit;
  const isWhole = !order.list && !removed && !layers.some(({ strokes }) => strokes);
  await frame.draw({
    ...order,
    name: 'blend',
    shader: 'unsorted/blend',
    shades: true,
    // With nothing opaque to be tested against, a fragment needs no depth. Only whole meshes of
    // triangles have index buffers.
    indexed: opaque.length === 0 && isWhole,
    colors: [{ target: blended, clear: ZERO, blend: BLEND_OVER }],
  });
  await finish(frame, blended);
}
