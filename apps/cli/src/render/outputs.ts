import { extname, join, resolve, sep } from 'node:path';
import type { ImageFormat } from '@pellucid/core';
import type { AnimationFormat } from '@pellucid/server';
import { isFolder, type ListedModel } from '../model-folders.ts';

export type OutputFormat = ImageFormat | AnimationFormat;

export const OUTPUT_FORMATS: OutputFormat[] = ['png', 'jpeg', 'webp', 'gif'];

const FORMAT_OF_EXTENSION = new Map<string, OutputFormat>([
  ['.png', 'png'],
  ['.jpg', 'jpeg'],
  ['.jpeg', 'jpeg'],
  ['.webp', 'webp'],
  ['.gif', 'gif'],
]);

export interface OutputFlags {
  output: string;
  format?: OutputFormat;
  turntable?: number;
}

export interface Outputs {
  format: OutputFormat;
  /** Whether a model's frames go into one file. */
  animated: boolean;
  /** Where all the files go, unless `-o` is the one file itself. */
  folder?: string;
  /** For each model: one file, or one for each camera of a turntable that is not animated. */
  files: string[][];
}

const animates = (format: OutputFormat) => format === 'webp' || format === 'gif';

/** Names without their extensions, but for those that only an extension, or nothing, tells apart. */
export function stemsOf(names: string[]): string[] {
  const key = (name: string) => name.normalize('NFC').toLowerCase();
  const stems = names.map((name) => name.slice(0, name.length - extname(name).length));
  const users = new Map<string, Set<string>>();
  for (const [i, stem] of stems.entries()) {
    users.set(key(stem), (users.get(key(stem)) ?? new Set<string>()).add(key(names[i])));
  }
  const taken = new Set<string>();
  return stems.map((stem, i) => {
    const wanted = users.get(key(stem))?.size === 1 ? stem : names[i];
    let name = wanted;
    for (let copy = 2; taken.has(key(name)); copy++) name = `${wanted} (${copy})`;
    taken.add(key(name));
    return name;
  });
}

function intoFolder(models: ListedModel[], flags: OutputFlags): Outputs {
  const { output, turntable, format = turntable ? 'webp' : 'png' } = flags;
  if (format === 'gif' && !turntable) throw new Error('--format gif needs --turntable');
  const animated = Boolean(turntable) && animates(format);
  const digits = String((turntable ?? 1) - 1).length;
  const numbers =
    turntable && !animated
      ? Array.from({ length: turntable }, (_, i) => `-${String(i).padStart(digits, '0')}`)
      : [''];
  const extension = format === 'jpeg' ? 'jpg' : format;
  const files = stemsOf(models.map(({ name }) => name)).map((stem) =>
    numbers.map((number) => join(output, `${stem}${number}.${extension}`)),
  );
  return { format, animated, folder: output, files };
}

/** What `-o` means. `several` says that more than one model, or a folder, was named. */
export async function planOutputs(
  models: ListedModel[],
  several: boolean,
  flags: OutputFlags,
): Promise<Outputs> {
  const { output, turntable } = flags;
  const format = FORMAT_OF_EXTENSION.get(extname(output).toLowerCase());
  const isPlainlyFolder = output.endsWith('/') || output.endsWith(sep) || (await isFolder(output));
  if (isPlainlyFolder || (!format && (several || flags.format))) return intoFolder(models, flags);
  if (several) throw new Error(`several models go into a folder, and ${output} is an image's name`);
  if (!format || (format === 'gif' && !turntable)) {
    throw new Error(
      `cannot tell the image format of ${output}; end its name with .png, .jpg or .webp, with .gif for a --turntable, or with / for a folder`,
    );
  }
  if (flags.format && flags.format !== format) {
    throw new Error(`${output} is not named as a ${flags.format} file; leave --format out`);
  }
  if (turntable && !animates(format)) {
    throw new Error(`a turntable goes into a .webp, a .gif or a folder, and ${output} is none`);
  }
  return { format, animated: Boolean(turntable), files: [[output]] };
}

/** A model's texture may have just the name that its picture would get. */
export function checkNotInputs(outputs: string[], inputs: string[]): void {
  const read = new Set(inputs.map((file) => resolve(file)));
  const clash = outputs.find((file) => read.has(resolve(file)));
  if (clash) throw new Error(`${clash} is part of a model, and would be overwritten; change -o`);
}
