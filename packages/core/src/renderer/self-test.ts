import { parseRenderRequest } from '../request.ts';
import { buildScene } from '../scene/build-scene.ts';
import { createMaterial, type Rgba } from '../scene/scene.ts';
import type { Renderer } from './renderer.ts';

/** Half-transparent red, green and blue, near to far, over white. */
const EXPECTED = [207, 165, 137, 255];

function sheet(z: number, color: Rgba) {
  const material = createMaterial({ color, alphaMode: color[3] < 1 ? 'blend' : 'opaque' });
  const positions = [-4, -4, z, 4, -4, z, 0, 6, z];
  return { name: 'sheet', positions, indices: [0, 1, 2], material };
}

/** Renders a small scene whose answer is known, and throws unless every pixel is right. */
export async function selfTest(renderer: Renderer): Promise<void> {
  const scene = buildScene([
    sheet(0, [0, 1, 0, 0.5]),
    sheet(-3, [0, 0, 0, 0.5]),
    sheet(1, [1, 0, 0, 0.5]),
    sheet(-2, [1, 1, 1, 1]),
    sheet(-1, [0, 0, 1, 0.5]),
  ]);
  const request = parseRenderRequest({
    scene: 'self-test',
    width: 96,
    height: 96,
    shading: 'unlit',
    background: '#000000',
    camera: { position: [0, 0, 5], target: [0, 0, 0], orthoHeight: 2 },
  });
  try {
    const { pixels } = await renderer.render(scene, request);
    const wrong = pixels.findIndex((value, i) => Math.abs(value - EXPECTED[i % 4]) > 1);
    if (wrong < 0) return;
    const got = pixels.subarray(wrong - (wrong % 4)).subarray(0, 4);
    throw new Error(`the self-test rendered (${got.join(', ')}) for (${EXPECTED.join(', ')})`);
  } finally {
    renderer.release(scene);
  }
}
