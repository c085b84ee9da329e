import { z } from 'zod';
import { MAX_PAGE_SIZE, PAGE_SIZE } from '../limits.ts';

export const wholeNumber = z
  .string()
  .regex(/^\d{1,15}$/, 'expected a whole number')
  .transform(Number);

export const pageLimit = wholeNumber.pipe(z.int().min(1).max(MAX_PAGE_SIZE));

/** The path of the page that starts at `cursor`, if there is one. */
export function nextPage(path: string, limit: number, cursor?: number | string): string | null {
  if (cursor === undefined) return null;
  return `${path}?cursor=${cursor}${limit === PAGE_SIZE ? '' : `&limit=${limit}`}`;
}
