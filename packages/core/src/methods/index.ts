import { z } from 'zod';
import { type MethodChoice, type MethodInfo, validate } from '../protocol/index.ts';
import { adaptiveBucket } from './adaptive-bucket.ts';
import { adaptiveTransparency } from './adaptive-transparency.ts';
import { auto } from './auto/auto.ts';
import { bucket } from './bucket.ts';
import { depthPeeling } from './depth-peeling.ts';
import { dualDepthPeeling } from './dual-depth-peeling.ts';
import { fixedArray } from './fixed-array.ts';
import { hybrid } from './hybrid.ts';
import { kBuffer } from './k-buffer.ts';
import { kPlus } from './k-plus.ts';
import { lBuffer } from './l-buffer.ts';
import { linkedList } from './linked-list.ts';
import { listKBuffer } from './list-k-buffer.ts';
import type { Method } from './method.ts';
import { mlab } from './mlab.ts';
import { momentBased } from './moments.ts';
import { multiDepthTest } from './multi-depth-test.ts';
import { prefixSum } from './prefix-sum.ts';
import { reference } from './reference.ts';
import { sBuffer } from './s-buffer.ts';
import { sortedObjects } from './sorted-objects.ts';
import { sortedTriangles } from './sorted-triangles.ts';
import { stencilRouted } from './stencil-routed.ts';
import { unsorted } from './unsorted.ts';
import { weightedBlended } from './weighted-blended.ts';

/** Every method. Validation, routes, viewer controls and conformance tests all come from here. */
export const methods: Method[] = [
  auto,
  sBuffer,
  lBuffer,
  prefixSum,
  linkedList,
  reference,
  fixedArray,
  depthPeeling,
  dualDepthPeeling,
  kBuffer,
  stencilRouted,
  multiDepthTest,
  kPlus,
  listKBuffer,
  mlab,
  hybrid,
  adaptiveTransparency,
  bucket,
  adaptiveBucket,
  unsorted,
  sortedObjects,
  sortedTriangles,
  weightedBlended,
  momentBased,
];

const [first, ...others] = methods.map(({ id, params }) =>
  z.strictObject({ id: z.literal(id), ...params }),
);
const choiceSchema = z.discriminatedUnion('id', [first, ...others]);

/** A method's id, or an object of its id and any of its parameters. */
export const methodSchema = z.union([z.enum(methods.map(({ id }) => id)), choiceSchema]);

/** The method that a request names, with its parameters' defaults filled in. */
export function chooseMethod(choice: string | MethodChoice) {
  const { id, ...params } = validate(
    choiceSchema,
    typeof choice === 'string' ? { id: choice } : choice,
  );
  const [method] = methods.filter((candidate) => candidate.id === id);
  return { method, params };
}

export function describeMethods(): MethodInfo[] {
  return methods.map(({ id, title, family, summary, source, departures, params }) => {
    const schema = z.toJSONSchema(z.strictObject(params), { io: 'input' });
    return { id, title, family, summary, source, departures, params: schema };
  });
}
