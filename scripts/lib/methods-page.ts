import { describeMethods } from '../../packages/core/src/methods/index.ts';
import { FAMILIES } from '../../packages/core/src/protocol/families.ts';
import type { MethodInfo } from '../../packages/core/src/protocol/index.ts';
import { type Column, formatTable } from '../../packages/report/src/table.ts';

const OPENING = `# Methods

<!-- Written by \`npm run docs\` from packages/core/src/methods. Edit those files, not this one. -->

Leave \`method\` at \`auto\` unless you are comparing methods: it is exact at any depth, with nothing to tune. Otherwise choose by what you can give up.

- **Nothing.** The always exact methods give the same image, and differ in time and memory.
- **Exactness past a limit that you set.** \`fixed-array\` holds a number of layers; peeling needs little memory, and draws the scene again for every layer or two.
- **The far layers.** A k-buffer keeps k layers of each pixel. That suits scenes whose near layers hide the rest. \`mlab\`, \`hybrid\` and \`adaptive-transparency\` approximate the others too.
- **Layers that lie close together.** Buckets take a fixed number of passes, and lose layers that share a bucket.
- **The order of layers.** The baselines sort whole parts or triangles, or nothing.

Name a method by its id, or by an object of its id and parameters:

\`\`\`sh
pellucid render hairball -o out.png --opacity 0.3 --method '{"id":"k-plus","k":16}'
\`\`\`

Each frame's \`stats.exact\` says whether it was exact, and \`compare: true\` measures how far off it was: see the [API](api.md). The [experiments](experiments.md) have times, memory and errors. \`GET /v1/methods\` gives this list as JSON.`;

/** The part of JSON Schema that parameters use. */
interface Parameter {
  name: string;
  type?: string;
  enum?: unknown[];
  minimum?: number;
  maximum?: number;
  default?: unknown;
  description?: string;
}

const code = (value: unknown) => `\`${value}\``;

function parametersOf({ params }: MethodInfo): Parameter[] {
  const schemas = (params.properties ?? {}) as Record<string, Omit<Parameter, 'name'>>;
  return Object.entries(schemas).map(([name, schema]) => ({ name, ...schema }));
}

function valuesOf({ name, type, enum: choices, minimum, maximum }: Parameter): string {
  if (choices) return choices.map(code).join(', ');
  if (type === 'boolean') return '`true`, `false`';
  if (minimum === undefined) throw new Error(`cannot describe the values of ${name}`);
  // Zod gives every integer this maximum.
  const bounded = maximum !== undefined && maximum < Number.MAX_SAFE_INTEGER;
  return bounded ? `${minimum} to ${maximum}` : `${minimum} or more`;
}

function wordTable<Row>(cells: Record<string, Column<Row>['cell']>, rows: Row[]): string {
  const columns = Object.entries(cells).map(([title, cell]) => ({ title, cell, words: true }));
  return formatTable(columns, rows);
}

function overview(methods: MethodInfo[]): string {
  const names = (method: MethodInfo) => parametersOf(method).map(({ name }) => code(name));
  return wordTable(
    {
      Family: ({ family }) => FAMILIES[family],
      Method: ({ id }) => `[${code(id)}](#${id})`,
      'When to choose it': ({ summary }) => summary,
      Parameters: (method) => names(method).join(', '),
    },
    methods,
  );
}

function parameterTable(parameters: Parameter[]): string {
  return wordTable(
    {
      Parameter: ({ name }) => code(name),
      Values: valuesOf,
      Default: (parameter) => ('default' in parameter ? code(parameter.default) : null),
      Meaning: ({ description }) => description ?? null,
    },
    parameters,
  );
}

function section(method: MethodInfo): string[] {
  const { id, title, source, departures } = method;
  const parameters = parametersOf(method);
  const bullets = departures.map((departure) => `- ${departure}`).join('\n');
  return [
    `### ${code(id)}`,
    `${title}. Source: ${source}.`,
    ...(parameters.length > 0 ? [parameterTable(parameters)] : []),
    ...(departures.length > 0 ? ['Departures from the source:', bullets] : []),
  ];
}

/** The text of docs/methods.md. */
export function methodsPage(): string {
  const all = describeMethods();
  const families = Object.entries(FAMILIES).map(([id, title]) => ({
    title,
    methods: all.filter(({ family }) => family === id),
  }));
  const blocks = [
    OPENING,
    overview(families.flatMap(({ methods }) => methods)),
    ...families.flatMap(({ title, methods }) => [`## ${title}`, ...methods.flatMap(section)]),
  ];
  return `${blocks.join('\n\n')}\n`;
}
