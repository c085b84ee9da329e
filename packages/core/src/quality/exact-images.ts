import type { Drawing } from '../frame/draw-image.ts';
import type { ValidRenderRequest } from '../protocol/index.ts';
import { isWithinView } from '../protocol/within-view.ts';
import type { Scene } from '../scene/scene.ts';

const MOST_IMAGES = 16;
const MOST_BYTES = 128 * 2 ** 20;

/** The same for all requests that have the same exact image of a scene. */
function viewOf(request: ValidRenderRequest): string {
  const fields = Object.entries(request).filter(
    ([name]) => name !== 'scene' && !isWithinView(name),
  );
  return JSON.stringify(Object.fromEntries(fields));
}

/** The exact images of the last few views, so that a comparison set renders each only once. */
export class ExactImages {
  /** The most recently used first. */
  private entries: { scene: Scene; view: string; drawing: Drawing }[] = [];

  async get(scene: Scene, request: ValidRenderRequest, draw: () => Promise<Drawing>) {
    const view = viewOf(request);
    const known = this.entries.find((entry) => entry.scene === scene && entry.view === view);
    const entry = known ?? { scene, view, drawing: await draw() };
    let bytes = 0;
    this.entries = [entry, ...this.entries.filter((other) => other !== entry)].filter((kept, i) => {
      bytes += kept.drawing.pixels.byteLength;
      return i === 0 || (i < MOST_IMAGES && bytes <= MOST_BYTES);
    });
    return entry.drawing;
  }

  forget(scene: Scene): void {
    this.entries = this.entries.filter((entry) => entry.scene !== scene);
  }
}
