import { mat4d } from 'wgpu-matrix';
import type { Matrix } from '../../scene/transform.ts';
import type { LoadContext } from '../load-context.ts';
import type { XmlElement } from '../text/xml.ts';

type Step = [count: number, make: (numbers: number[]) => Matrix];

const rowMajor: Step = [16, (numbers) => mat4d.transpose(numbers)];

const STEPS = new Map<string, Step>([
  ['matrix', rowMajor],
  ['bind_shape_matrix', rowMajor],
  ['translate', [3, (offset) => mat4d.translation(offset)]],
  ['scale', [3, (factors) => mat4d.scaling(factors)]],
  [
    'rotate',
    [
      4,
      ([x, y, z, degrees]) =>
        x || y || z ? mat4d.axisRotation([x, y, z], (degrees * Math.PI) / 180) : mat4d.identity(),
    ],
  ],
  ['lookat', [9, (n) => mat4d.cameraAim(n.slice(0, 3), n.slice(3, 6), n.slice(6))]],
]);

/** The product of the steps that stand in a node or a skin. */
export function transformOf(holder: XmlElement, context: LoadContext): Matrix {
  let product: Matrix = mat4d.identity();
  for (const element of holder.children) {
    if (element.name === 'skew') context.warn('COLLADA <skew> transforms are skipped');
    const [count, make] = STEPS.get(element.name) ?? [];
    if (!make) continue;
    const numbers = element.numbers();
    if (numbers.length !== count || !numbers.every(Number.isFinite)) {
      throw element.error(`<${element.name}> should be ${count} finite numbers`);
    }
    product = mat4d.multiply(product, make([...numbers]));
  }
  return product;
}
