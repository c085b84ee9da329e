import { expect, test } from 'vitest';
import { describeMethods } from '../methods/index.ts';

const HEAD = `// Made from the list of methods by: npx vitest run method-params --update
// biome-ignore-all format: it is generated

/** Each method's parameters, by its id. */
export interface MethodParams {`;

const FOOT = `}

export type MethodId = keyof MethodParams;

/** A method that this release has, alone or with its parameters. */
export type Method = MethodId | { [Id in MethodId]: { id: Id } & MethodParams[Id] }[MethodId];
`;

function typeOf(schema): string {
  const values = schema.enum ?? ('const' in schema ? [schema.const] : undefined);
  if (values) return values.map((value) => JSON.stringify(value).replaceAll('"', "'")).join(' | ');
  if (schema.anyOf) return schema.anyOf.map(typeOf).join(' | ');
  expect(['integer', 'number', 'boolean', 'string']).toContain(schema.type);
  return schema.type === 'integer' ? 'number' : schema.type;
}

function linesOf({ id, title, params }): string[] {
  const fields = Object.entries(params.properties).flatMap(([name, schema]) => {
    const usual = 'default' in schema ? ` @default ${JSON.stringify(schema.default)}` : '';
    return [`    /** ${schema.description}${usual} */`, `    ${name}?: ${typeOf(schema)};`];
  });
  const body = fields.length > 0 ? `{\n${fields.join('\n')}\n  }` : 'Record<never, never>';
  return [`  /** ${title} */`, `  '${id}': ${body};`];
}

test("the client's types of the methods follow their list; --update rewrites them", async () => {
  const source = [HEAD, ...describeMethods().flatMap(linesOf), FOOT].join('\n');
  await expect(source).toMatchFileSnapshot('./method-params.ts');
});
