import type { RenderRequest } from '@pellucid/core/protocol';

/** Where a scene comes from. */
export interface Source {
  server: URL;
  token: string | undefined;
  /** Undefined for the scene of the share whose token this is. */
  scene: string | undefined;
}

export type Look = Omit<RenderRequest, 'scene' | 'width' | 'height'>;

type Attributes = Pick<Element, 'getAttribute' | 'baseURI'>;

export const SOURCE_ATTRIBUTES = ['server', 'token', 'scene'];

/** How each field of a request is written as an attribute. JSON will do for any of them. */
const FIELDS = {
  method: 'word',
  camera: 'word',
  up: 'word',
  opacity: 'number',
  backfaces: 'word',
  shading: 'word',
  colorBy: 'word',
  effect: 'word',
  parts: 'word',
  sections: 'word',
  explode: 'number',
  edges: 'switch',
  lineWidth: 'number',
  pointSize: 'number',
  view: 'word',
  heatmap: 'word',
  compare: 'switch',
  background: 'word',
  samples: 'number',
  format: 'word',
  quality: 'number',
} as const satisfies Partial<Record<keyof Look, string>>;

const attributeOf = (field: string) => field.replace(/[A-Z]/g, (big) => `-${big.toLowerCase()}`);

export const LOOK_ATTRIBUTES = Object.keys(FIELDS).map(attributeOf);
export const NO_SCENE = 'Set the attribute "scene" to a scene’s id, such as "screwdriver".';

/** An empty attribute counts as an absent one, as templates often leave it. */
function read(element: Attributes, name: string): string | undefined {
  return element.getAttribute(name)?.trim() || undefined;
}

function parseServer(text: string | undefined, base: string): URL {
  if (text === undefined) throw new Error('Set the attribute "server" to a Pellucid server’s URL.');
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined;
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw new Error(`The attribute "server" must be an http or https URL, not "${text}".`);
}

function parseField(name: string, text: string, kind: (typeof FIELDS)[keyof typeof FIELDS]) {
  const refuse = (expected: string) => new Error(`The attribute "${name}" must be ${expected}.`);
  if (/^[[{]/.test(text)) {
    try {
      return JSON.parse(text);
    } catch (error) {
      throw refuse(`valid JSON, with names in double quotes: ${(error as Error).message}`);
    }
  }
  if (kind === 'word') return text;
  if (kind === 'switch') {
    if (['true', 'false', name].includes(text)) return text !== 'false';
    throw refuse(`true or false, not "${text}"`);
  }
  const value = Number(text);
  if (name === 'opacity' && !(value >= 0 && value <= 1)) {
    throw refuse(`a number from 0 to 1, not "${text}"`);
  }
  if (!Number.isFinite(value)) throw refuse(`a number, not "${text}"`);
  return value;
}

/** Throws an error that says which attribute to change. */
export function readSource(element: Attributes, defaultServer: string | undefined): Source {
  const [scene, token] = [read(element, 'scene'), read(element, 'token')];
  if (!scene && !token) throw new Error(NO_SCENE);
  const server = parseServer(read(element, 'server') ?? defaultServer, element.baseURI);
  return { server, token, scene };
}

/** The fields that are set. Throws for what cannot be put in a request; the server judges the rest. */
export function readLook(element: Attributes): Look {
  const fields = Object.entries(FIELDS).flatMap(([field, kind]) => {
    const name = attributeOf(field);
    const isBare = kind === 'switch' && element.getAttribute(name) === '';
    const text = isBare ? 'true' : read(element, name);
    return text === undefined ? [] : [[field, parseField(name, text, kind)]];
  });
  return Object.fromEntries(fields);
}
