import { COLOR_MAPS, renderRequestSchema } from '@pellucid/core';
import { InvalidArgumentError, Option } from 'commander';

/** Fields that come from the model argument, `--size` and the output's name. */
const SET_ANOTHER_WAY = ['scene', 'width', 'height', 'format'];

/** What a flag needs of a field's zod schema. */
interface Field {
  toJSONSchema(options: { io: 'input' }): {
    description?: string;
    type?: unknown;
    anyOf?: { type?: unknown }[];
    default?: unknown;
    enum?: unknown[];
  };
}

export interface Size {
  width?: string;
  height?: string;
}

function parseSize(text: string): Size {
  const [, width, height] = /^(\d+)[x×](\d+)$/i.exec(text) ?? [];
  if (!width) throw new InvalidArgumentError('Expected WIDTHxHEIGHT, such as 1024x768.');
  return { width, height };
}

export function sizeOption(): Option {
  const { width, height } = renderRequestSchema.parse({ scene: 'any' });
  return new Option('--size <WxH>', 'in pixels')
    .argParser(parseSize)
    .default({}, `${width}x${height}`);
}

/** A flag for each field of a request but those in `except`. Values stay text, for `decodeFields`. */
export function fieldOptions(
  shape: Record<string, Field> = renderRequestSchema.shape,
  except: string[] = [],
): Option[] {
  return Object.entries(shape)
    .filter(([name]) => ![...SET_ANOTHER_WAY, ...except].includes(name))
    .map(([name, field]) => {
      const schema = field.toJSONSchema({ io: 'input' });
      const flag = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
      const help = [
        schema.description,
        (schema.anyOf || schema.type === 'object') && 'Write an object as JSON.',
        schema.type === 'array' && 'Write it as JSON.',
        schema.default !== undefined && `(default: ${schema.default})`,
      ];
      const value = schema.enum?.join('|') ?? 'value';
      // Alone, such a flag means true.
      const isSwitch = [schema, ...(schema.anyOf ?? [])].some(({ type }) => type === 'boolean');
      const flags = isSwitch ? `--${flag} [${value}]` : `--${flag} <${value}>`;
      const option = new Option(flags, help.filter(Boolean).join(' '));
      return isSwitch ? option.preset('true') : option;
    });
}

/** The flags of a render request but those in `except`, and short forms for a data array's colours. */
export function requestOptions(except: string[] = []): Option[] {
  return [
    ...fieldOptions(renderRequestSchema.shape, except),
    new Option('--color-map <name>', 'with --color-by ARRAY').choices(COLOR_MAPS),
    new Option('--color-range <from,to>', "with --color-by ARRAY: the values at the map's ends"),
    new Option('--color-component <number>', 'with --color-by ARRAY: counted from 0'),
  ];
}

const LISTS = Object.entries<Field>(renderRequestSchema.shape)
  .filter(([, field]) => field.toJSONSchema({ io: 'input' }).type === 'array')
  .map(([name]) => name);

const toNumber = (text: string) => (text.trim() === '' ? text : Number(text));

/** Turns the short forms of `requestOptions` into the text of request fields. */
export function fieldTexts(flags: object): Record<string, string | undefined> {
  const { colorMap, colorRange, colorComponent, ...texts }: Record<string, string | undefined> = {
    ...flags,
  };
  // One rule, or one section, needs no brackets.
  for (const name of LISTS)
    if (texts[name]?.trimStart().startsWith('{')) texts[name] = `[${texts[name]}]`;
  const { colorBy = 'material' } = texts;
  if (
    colorBy.trimStart().startsWith('{') ||
    renderRequestSchema.shape.colorBy.safeParse(colorBy).success
  ) {
    if ((colorMap ?? colorRange ?? colorComponent) === undefined) return texts;
    throw new Error(
      "--color-map, --color-range and --color-component need an array's name for --color-by",
    );
  }
  const range = colorRange?.split(',').map(toNumber);
  const component = colorComponent === undefined ? undefined : toNumber(colorComponent);
  return { ...texts, colorBy: JSON.stringify({ array: colorBy, map: colorMap, range, component }) };
}

/** Parses a whole number from 1 on. `expected` completes "Expected …". */
export function countParser(expected: string): (text: string) => number {
  return (text) => {
    if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
    throw new InvalidArgumentError(`Expected ${expected}.`);
  };
}
