import { z } from 'zod';
import { chooseMethod, methodSchema, methods } from './methods/index.ts';
import {
  chooseEffect,
  PellucidError,
  renderFields,
  type ValidRenderRequest,
  validate,
} from './protocol/index.ts';

const { scene, ...otherFields } = renderFields;

export const renderRequestSchema = z.strictObject({
  scene,
  method: methodSchema.default('auto').describe('An id, or an object of an id and parameters.'),
  ...otherFields,
});

function whyUnordered(choice: ValidRenderRequest['method']): string | undefined {
  const { method, params } = chooseMethod(choice);
  return method.whyUnordered?.(params);
}

/** Refuses an effect that the request's other fields rule out. */
function checkEffect({ effect, method, backfaces }: ValidRenderRequest): void {
  const { id } = chooseEffect(effect);
  if (id === 'transparency') return;
  const reason = whyUnordered(method);
  if (reason) {
    const able = methods.map((other) => other.id).filter((other) => !whyUnordered(other));
    const detail = `effect: "${id}" needs each pixel's layers in order, which the method "${chooseMethod(method).method.id}" cannot give, as ${reason}; these can, with their default parameters: ${able.join(', ')}`;
    throw new PellucidError('invalid-request', detail);
  }
  if (id !== 'csg' && backfaces === 'cull') {
    const detail = `backfaces: "${id}" measures thickness to back faces; use "auto" or "draw"`;
    throw new PellucidError('invalid-request', detail);
  }
}

function checkEncodable({ format, background }: ValidRenderRequest): void {
  if (format !== 'jpeg' || background !== 'transparent') return;
  throw new PellucidError(
    'invalid-request',
    'format "jpeg" cannot hold background "transparent"; use png or webp, or a background colour',
  );
}

/** Validates a request and fills in its defaults, or throws an error that names the field. */
export function parseRenderRequest(input: unknown): ValidRenderRequest {
  const request = validate(renderRequestSchema, input);
  checkEffect(request);
  checkEncodable(request);
  return request;
}
