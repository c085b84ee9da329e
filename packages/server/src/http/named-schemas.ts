import * as core from '@pellucid/core';
import { z } from 'zod';

type Json = Record<string, unknown>;

/** What clients send, by the name that OpenAPI gives it. */
const REQUESTS = {
  RenderRequest: core.renderRequestSchema,
  Method: core.renderRequestSchema.shape.method.unwrap(),
  Camera: core.cameraSchema,
  Effect: core.effectSchema.unwrap(),
  PixelRequest: core.pixelRequestSchema,
  JobRequest: core.jobRequestSchema,
  LinkRequest: core.linkRequestSchema,
  ShareRequest: core.shareRequestSchema,
  DepthSimRequest: core.depthSimRequestSchema,
};

/** What they get back. */
const ANSWERS = {
  Problem: core.problemSchema,
  Stats: core.statsSchema,
  Quality: core.qualitySchema,
  Scene: core.sceneInfoSchema,
  Part: core.partInfoSchema,
  ImportProgress: core.importProgressSchema,
  MethodInfo: core.methodInfoSchema,
  EffectInfo: core.effectInfoSchema,
  Device: core.deviceInfoSchema,
  PixelResult: core.pixelResultSchema,
  PixelLayer: core.pixelResultSchema.shape.layers.element,
  Job: core.jobSchema,
  JobFrame: core.jobFrameSchema,
  JobPage: core.jobPageSchema,
  FramePage: core.framePageSchema,
  Worker: core.workerInfoSchema,
  Link: core.linkSchema,
  Share: core.shareSchema,
  NewShare: core.newShareSchema,
  Session: core.sessionSchema,
  DepthSimResult: core.depthSimResultSchema,
};

const STRUCTURE = ['properties', 'anyOf', 'oneOf'];

/** What one use of a schema may say of it without making it another. */
const REMARKS = ['description', 'default', 'examples'];

const isJson = (value: unknown): value is Json => typeof value === 'object' && value !== null;

const only = (node: Json, keep: (key: string) => boolean) =>
  Object.fromEntries(Object.entries(node).filter(([key]) => keep(key)));

/** The same for two uses of one schema, however its converter ordered or pruned the keywords. */
function shapeOf(node: unknown): unknown {
  if (!isJson(node)) return null;
  const { type, enum: values = 'const' in node ? [node.const] : null, required, items } = node;
  const fields = Object.entries(node.properties ?? {}).map(([name, of]) => [name, shapeOf(of)]);
  const variants = [node.anyOf ?? node.oneOf ?? []].flat().map(shapeOf);
  return [type, values, required, fields, variants, shapeOf(items)];
}

/**
 * Moves each known schema of an OpenAPI document to its components, and refers to it there. They are
 * found by their shape: an id on the zod schema would also change what `/v1/methods` answers.
 */
export function nameSchemas<Document extends Json>(
  document: Document,
  more: Record<string, z.ZodType>,
) {
  const names = new Map<string, string>();
  for (const [io, schemas] of [
    ['input', REQUESTS],
    ['output', { ...ANSWERS, ...more }],
  ] as const) {
    for (const [name, schema] of Object.entries(schemas)) {
      const json = z.toJSONSchema(schema, { io, unrepresentable: 'any' });
      names.set(JSON.stringify(shapeOf(json)), name);
    }
  }
  const schemas: Json = {};
  const hoist = (node: unknown): unknown => {
    if (!isJson(node)) return node;
    if (Array.isArray(node)) return node.map(hoist);
    const inner = Object.fromEntries(Object.entries(node).map(([key, of]) => [key, hoist(of)]));
    const name = STRUCTURE.some((key) => key in node) && names.get(JSON.stringify(shapeOf(node)));
    if (!name) return inner;
    schemas[name] ??= only(inner, (key) => !REMARKS.includes(key));
    return { $ref: `#/components/schemas/${name}`, ...only(node, (key) => REMARKS.includes(key)) };
  };
  const paths = hoist(document.paths);
  return { ...document, paths, components: { ...Object(document.components), schemas } };
}
