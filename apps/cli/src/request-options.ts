import { extname } from 'node:path';
import { type ImageFormat, renderRequestSchema } from '@pellucid/core';
import { InvalidArgumentError, Option } from 'commander';

/** Fields that come from the model argument, `--size` and the output's name. */
const SET_ANOTHER_WAY = ['scene', 'width', 'height', 'format'];

const formatOfExtension = new Map<string, ImageFormat>([
  ['.png', 'png'],
  ['.jpg', 'jpeg'],
  ['.jpeg', 'jpeg'],
  ['.webp', 'webp'],
]);

/** What a flag needs of a field's zod schema. */
interface Field {
  toJSONSchema(options: { io: 'input' }): {
    description?: string;
    type?: unknown;
    anyOf?: unknown;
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
        schema.default !== undefined && `(default: ${schema.default})`,
      ];
      const value = schema.enum?.join('|') ?? 'value';
      return new Option(`--${flag} <${value}>`, help.filter(Boolean).join(' '));
    });
}

export function formatOf(output: string): ImageFormat {
  const format = formatOfExtension.get(extname(output).toLowerCase());
  if (format) return format;
  const known = [...formatOfExtension.keys()].join(', ');
  throw new Error(`cannot tell the image format of ${output}; end its name with one of ${known}`);
}

/** Parses a whole number from 1 on. `expected` completes "Expected …". */
export function countParser(expected: string): (text: string) => number {
  return (text) => {
    if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
    throw new InvalidArgumentError(`Expected ${expected}.`);
  };
}
