export type ParameterValue = string | number | boolean;

/** What a control needs to know of one of a method's parameters. */
export type Parameter = { name: string; description?: string; default?: ParameterValue } & (
  | { kind: 'choice'; options: ParameterValue[] }
  | { kind: 'number'; integer: boolean; min?: number; max?: number }
  | { kind: 'switch' }
  | { kind: 'text' }
  | { kind: 'unsupported' }
);

interface PropertySchema {
  type?: string;
  description?: string;
  default?: ParameterValue;
  const?: unknown;
  enum?: ParameterValue[];
  minimum?: number;
  maximum?: number;
  anyOf?: PropertySchema[];
}

/** zod bounds every integer by the safe range, which is no limit worth showing. */
function realLimit(limit: number | undefined): number | undefined {
  return Math.abs(limit ?? Infinity) < Number.MAX_SAFE_INTEGER ? limit : undefined;
}

function toParameter(name: string, schema: PropertySchema): Parameter {
  const common = { name, description: schema.description, default: schema.default };
  if (schema.enum) return { ...common, kind: 'choice', options: schema.enum };
  if (schema.type === 'boolean') return { ...common, kind: 'switch' };
  // Of a name or something more elaborate, the name can be typed.
  if ((schema.anyOf ?? [schema]).some(({ type }) => type === 'string'))
    return { ...common, kind: 'text' };
  if (schema.type !== 'integer' && schema.type !== 'number') {
    return { ...common, kind: 'unsupported' };
  }
  const limits = { min: realLimit(schema.minimum), max: realLimit(schema.maximum) };
  return { ...common, kind: 'number', integer: schema.type === 'integer', ...limits };
}

/** The parameters in a method's JSON Schema, without those that can take only one value. */
export function parametersOf(schema: Record<string, unknown>): Parameter[] {
  const properties = (schema.properties ?? {}) as Record<string, PropertySchema>;
  return Object.entries(properties)
    .filter(([, property]) => property.const === undefined)
    .map(([name, property]) => toParameter(name, property));
}
