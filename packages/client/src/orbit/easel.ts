import type { Frame } from '../frame.ts';
import type { Orbit } from './orbit.ts';
import { project } from './space.ts';

/** Whether one picture can stand for the other by sliding and scaling. */
const looksAlike = (a: Orbit, b: Orbit) =>
  a.azimuth === b.azimuth && a.elevation === b.elevation && a.projection === b.projection;

/** Keeps the last frame on a canvas, and pans and zooms it while the next is on its way. */
export class Easel {
  readonly #canvas: HTMLCanvasElement;
  #bitmap: ImageBitmap | undefined;
  #drawnFrom: Orbit | undefined;
  #wanted: Orbit | undefined;

  constructor(canvas: HTMLCanvasElement) {
    this.#canvas = canvas;
  }

  /** Gives the canvas a frame's size and pixels. Without its orbit, the frame will not be moved. */
  async show({ image, format }: Frame, orbit: Orbit | undefined): Promise<void> {
    const bitmap = await createImageBitmap(new Blob([image], { type: `image/${format}` }));
    this.#bitmap?.close();
    this.#bitmap = bitmap;
    this.#drawnFrom = orbit;
    this.#canvas.width = bitmap.width;
    this.#canvas.height = bitmap.height;
    if (!this.#drawMoved()) this.#canvas.getContext('2d')?.drawImage(bitmap, 0, 0);
  }

  /** Moves the picture to where this orbit will show it. Undefined stops that, as for a new scene. */
  follow(orbit: Orbit | undefined): void {
    if (orbit === this.#wanted) return;
    this.#wanted = orbit;
    if (orbit) this.#drawMoved();
    else this.#drawnFrom = undefined;
  }

  #drawMoved(): boolean {
    const [bitmap, from, to] = [this.#bitmap, this.#drawnFrom, this.#wanted];
    const centre = bitmap && from && to && looksAlike(from, to) && project(to, bitmap, from.pan);
    if (!centre) return false;
    const [width, height] = [bitmap.width, bitmap.height].map(
      (side) => side * (to.zoom / from.zoom),
    );
    const context = this.#canvas.getContext('2d');
    context?.clearRect(0, 0, bitmap.width, bitmap.height);
    context?.drawImage(bitmap, centre.x - width / 2, centre.y - height / 2, width, height);
    return true;
  }
}
