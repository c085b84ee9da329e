// What the viewer and the element share in putting frames on a page.
import { clamp, type Size } from './orbit/index.ts';

/** A dense screen gets more than one pixel per CSS pixel only up to this many in all. */
const DENSE_PIXEL_BUDGET = 2_000_000;
const MAX_SIDE = 8192;

/** The size of image to ask for, to fill an element. */
export function pictureSize({ clientWidth, clientHeight }: HTMLElement): Size {
  const affordable = Math.sqrt(DENSE_PIXEL_BUDGET / (clientWidth * clientHeight));
  const scale = Math.min(devicePixelRatio, Math.max(1, affordable));
  const side = (length: number) => clamp(Math.round(length * scale), 1, MAX_SIDE);
  return { width: side(clientWidth), height: side(clientHeight) };
}

/** A request within a ceiling on width × height × samples: first without antialiasing, then smaller. */
export function affordable<Request extends Size & { samples?: 1 | 4 }>(
  request: Request,
  ceiling: number,
): Request {
  const { width, height, samples = 1 } = request;
  if (width * height * samples <= ceiling) return request;
  const scale = Math.min(1, Math.sqrt(ceiling / (width * height)));
  const side = (length: number) => Math.max(1, Math.floor(length * scale));
  return { ...request, samples: 1, width: side(width), height: side(height) };
}
