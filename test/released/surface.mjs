// What a build offers to programs, as facts about named things. Run as a script, it prints them:
//   node test/released/surface.mjs CHECKOUT
import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { withReleaseServer } from './serve.mjs';

const STATED = ['default', 'minimum', 'maximum', 'minLength', 'maxLength', 'minItems', 'maxItems'];

/** Yields `[name, fact]` for a JSON schema and all within it. Variants are told apart by `id`. */
function* schemaFacts(name, schema) {
  for (const variant of schema.anyOf ?? schema.oneOf ?? []) {
    const id = variant.properties?.id;
    const tag = id?.const ?? (id?.enum?.length === 1 ? id.enum[0] : undefined);
    yield* schemaFacts(tag ? `${name}(${tag})` : name, variant);
  }
  for (const type of [schema.type ?? []].flat()) yield [name, type];
  for (const value of schema.enum ?? ('const' in schema ? [schema.const] : [])) {
    yield [name, JSON.stringify(value)];
  }
  for (const key of STATED) {
    if (key in schema) yield [name, `${key}=${JSON.stringify(schema[key])}`];
  }
  for (const [field, inner] of Object.entries(schema.properties ?? {})) {
    yield [`${name}.${field}`, schema.required?.includes(field) ? 'required' : 'optional'];
    yield* schemaFacts(`${name}.${field}`, inner);
  }
  for (const inner of [schema.prefixItems, schema.items].flat().filter(Boolean)) {
    yield* schemaFacts(`${name}[]`, inner);
  }
}

function* routeFacts(route, { parameters = [], requestBody, responses }) {
  yield [route, 'route'];
  for (const { in: place, name, required, schema } of parameters) {
    yield [`${route} request ${place}.${name}`, required ? 'required' : 'optional'];
    yield* schemaFacts(`${route} request ${place}.${name}`, schema);
  }
  for (const [type, { schema = {} }] of Object.entries(requestBody?.content ?? {})) {
    yield [`${route} request`, type];
    yield* schemaFacts(`${route} request ${type.split('/')[1]}`, schema);
  }
  for (const [status, { content = {}, headers = {} }] of Object.entries(responses)) {
    const name = `${route} answer ${status}`;
    for (const fact of ['status', ...Object.keys(content), ...Object.keys(headers)]) {
      yield [name, fact];
    }
    for (const { schema = {} } of Object.values(content)) yield* schemaFacts(name, schema);
  }
}

/** A part of an OpenAPI document, with each named schema written out where it is used. */
function inlined(part, components) {
  return JSON.parse(JSON.stringify(part), (_key, value) => {
    if (!value?.$ref) return value;
    const { $ref, ...remarks } = value;
    return { ...inlined(components.schemas[$ref.split('/').at(-1)], components), ...remarks };
  });
}

async function httpFacts(url) {
  const get = async (path) => (await fetch(url + path)).json();
  const { paths, components } = await get('/openapi.json');
  const routes = Object.entries(paths).flatMap(([path, operations]) =>
    Object.entries(operations).flatMap(([verb, operation]) => [
      ...routeFacts(`${verb.toUpperCase()} ${path}`, inlined(operation, components)),
    ]),
  );
  const { items: methods, effects } = await get('/v1/methods');
  const { items: scenes } = await get('/v1/scenes');
  const metrics = await (await fetch(`${url}/metrics`)).text();
  return [
    ...routes,
    ...Object.entries({ methods, effects, scenes }).flatMap(([list, items]) =>
      items.map(({ id }) => [list, id]),
    ),
    ...[...metrics.matchAll(/^# TYPE (pellucid_\w+) (\w+)/gm)].map(([, id, type]) => [id, type]),
  ];
}

async function commandFacts(cli, words = []) {
  const { stdout } = await promisify(execFile)(process.execPath, [cli, ...words, '--help']);
  const name = ['pellucid', ...words].join(' ');
  const facts = [[name, 'command']];
  const entries = (heading) =>
    new RegExp(`^${heading}:\\n(.*?)(\\n\\n|$(?!\\n))`, 'ms')
      .exec(stdout)?.[1]
      .split(/\n(?= {2}\S)/) ?? [];
  for (const entry of [...entries('Arguments'), ...entries('Options')]) {
    const text = entry.trim().replace(/\s+/g, ' ');
    const [, short, flag, value] = /^(?:(-\w), )?(\S+)(?: ([<[][^\]>]*[\]>]))?/.exec(text);
    const own = `${name} ${flag.startsWith('-') ? flag : 'argument'}`;
    const listed = value?.includes('|')
      ? value
          .slice(1, -1)
          .split('|')
          .map((id) => `"${id}"`)
      : [];
    const choices = /\(choices: ((?:"[^"]*",? ?)+)/.exec(text)?.[1].match(/"[^"]*"/g) ?? [];
    const kind = value?.includes('...') ? 'values' : value ? 'value' : 'present';
    const all = [kind, short, /env: (\w+)/.exec(text)?.[1], ...listed, ...choices];
    facts.push(...all.filter(Boolean).map((fact) => [own, fact]));
  }
  for (const entry of entries('Commands')) {
    const [word] = entry.trim().split(' ');
    if (word !== 'help') facts.push(...(await commandFacts(cli, [...words, word])));
  }
  return facts;
}

async function clientFacts(dist) {
  const facts = [];
  const members = (name, object) => {
    for (const member of Object.getOwnPropertyNames(Object.getPrototypeOf(object))) {
      facts.push([`client ${name}`, member]);
    }
  };
  for (const platform of ['node', 'browser']) {
    const module = await import(pathToFileURL(join(dist, 'client', `${platform}.js`)).href);
    facts.push(...Object.keys(module).map((name) => [`client for ${platform}`, name]));
    class Unopened extends EventTarget {
      close() {}
    }
    const client = new module.PellucidClient({ url: 'http://127.0.0.1', WebSocket: Unopened });
    const stream = client.stream({});
    stream.close();
    members('PellucidClient', client);
    members('JobsClient', client.jobs);
    members('ViewStream', stream);
  }
  for (const file of ['published', 'index']) {
    const text = await readFile(join(dist, `client/types/client/src/${file}.d.ts`), 'utf8');
    for (const [, list] of text.matchAll(/export (?:type )?\{([^}]*)\}/g)) {
      facts.push(...list.match(/[A-Z]\w*/g).map((name) => ['client types', name]));
    }
  }
  return facts;
}

/** The surface of a built checkout: each name with its facts. */
export async function readSurface(checkout) {
  const dist = join(checkout, 'dist');
  const facts = [
    ...(await withReleaseServer(checkout, undefined, ({ url }) => httpFacts(url))),
    ...(await commandFacts(join(dist, 'cli.js'))),
    ...(await clientFacts(dist)),
  ];
  const surface = new Map();
  for (const [name, fact] of facts) surface.set(name, (surface.get(name) ?? new Set()).add(fact));
  return surface;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [name, facts] of await readSurface(resolve(process.argv[2]))) {
    console.log([name, ...facts].join('\t'));
  }
}
