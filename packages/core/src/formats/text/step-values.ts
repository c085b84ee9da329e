/** A value of ISO 10303-21. An enumeration keeps its dots, and what is unset is null. */
export type Value = number | string | null | Reference | Entity | Value[];

export interface Reference {
  id: number;
}

/** An entity, one of the parts of a complex one, or a typed value such as `LENGTH_MEASURE(1.)`. */
export interface Entity {
  type: string;
  values: Value[];
}

const TOKEN = /\/\*.*?\*\/|'[^']*(?:''[^']*)*'|[()]|[^\s(),'/]+/gs;

/** Undoes the escapes for characters beyond ASCII. */
function textOf(token: string): string {
  const fromHex = (hex: string, digits: number) =>
    (hex.match(new RegExp(`.{${digits}}`, 'g')) ?? [])
      .map((code) => String.fromCodePoint(Math.min(Number.parseInt(code, 16), 0x10ffff)))
      .join('');
  return token
    .slice(1, -1)
    .replace(/[\r\n]/g, '')
    .replace(
      /''|\\\\|\\X([24])\\([\dA-F]*)\\X0\\|\\X\\([\dA-F]{2})|\\S\\(.)/g,
      (all, width, wide, byte, shifted) => {
        if (width) return fromHex(wide, width * 2);
        if (byte) return fromHex(byte, 2);
        return shifted ? String.fromCharCode(shifted.charCodeAt(0) + 128) : all[0];
      },
    );
}

/** The parts of what stands after an entity's "=". All but complex entities have one. */
export function parseEntity(text: string): Entity[] {
  const top: Value[] = [];
  const open = [top];
  let type: string | undefined;
  for (const token of text.match(TOKEN) ?? []) {
    const list = open[open.length - 1];
    if (token === '(') {
      const values: Value[] = [];
      list.push(type ? { type, values } : values);
      open.push(values);
    } else if (token === ')') open.length = Math.max(open.length - 1, 1);
    else if (token[0] === "'") list.push(textOf(token));
    else if (token[0] === '#') list.push({ id: Number(token.slice(1)) });
    else if (/^[-+\d]/.test(token)) list.push(Number(token));
    else if (/^[.$*"]/.test(token)) list.push(token[0] === '.' ? token.toUpperCase() : null);
    if (token[0] !== '/') type = /^[a-z]/i.test(token) ? token.toUpperCase() : undefined;
  }
  return top.flat().filter(isEntity);
}

const isObject = (value: Value | undefined) => typeof value === 'object' && value !== null;

export const isEntity = (value: Value | undefined): value is Entity =>
  isObject(value) && 'type' in value;

export const idOf = (value: Value | undefined) =>
  isObject(value) && 'id' in value ? value.id : NaN;

export const listOf = (value: Value | undefined) => (Array.isArray(value) ? value : []);

export const nameOf = (value: Value | undefined) => (typeof value === 'string' ? value.trim() : '');

/** A number, be it typed or not. */
export function numberOf(value: Value | undefined): number {
  const plain = isEntity(value) ? value.values[0] : value;
  return typeof plain === 'number' ? plain : NaN;
}

const PREFIXES = new Map(
  Object.entries({
    '.NANO.': 1e-9,
    '.MICRO.': 1e-6,
    '.MILLI.': 1e-3,
    '.CENTI.': 0.01,
    '.DECI.': 0.1,
    '.DECA.': 10,
    '.HECTO.': 100,
    '.KILO.': 1000,
  }),
);

/** The factor of an SI prefix such as `.MILLI.`. */
export const factorOf = (prefix: Value | undefined) => PREFIXES.get(nameOf(prefix)) ?? 1;
