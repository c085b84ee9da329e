import { PellucidError } from '../protocol/index.ts';
import type { ModelFile } from './source.ts';

/** The error for a broken file. `place` is a line, a byte or a JSON path. */
export function invalidModel(file: ModelFile, cause: string, place?: string): PellucidError {
  const where = place ? `${file.path}, ${place}` : file.path;
  return new PellucidError('invalid-model', `${where}: ${cause}`);
}

/** Quotes text from a file, cut short and with invisible characters spelled out. */
export function quote(text: string): string {
  const shown = text.length > 80 ? `${text.slice(0, 80)}…` : text;
  const spell = (char: string) => `<U+${char.charCodeAt(0).toString(16).padStart(4, '0')}>`;
  return `"${shown.replace(/(?! )[\p{Cc}\p{Cf}\p{Z}]/gu, spell)}"`;
}

/** Quotes the first few names, and counts the rest. */
export function quoteSome(names: string[]): string {
  const shown = names.slice(0, 8).map(quote).join(', ');
  return names.length > 8 ? `${shown} and ${names.length - 8} more` : shown;
}

export const CURVES_SKIPPED = 'loose curves and points are skipped: only surfaces are meshed';

export const ONLY_VERTICES = 'it has only vertices, which are drawn as points';

export const DAMAGED_ARRAYS = 'data arrays that are damaged, or not of numbers, are skipped';

export const SHORT_LINES = 'lines with fewer than two points are skipped';

export const SHORT_FACES = 'faces with fewer than three corners are skipped';

export const ANIMATIONS = 'animations are skipped: the default pose is drawn';
