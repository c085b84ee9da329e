import type { RenderedFrame } from '../renderer/rendered-frame.ts';
import type { Renderer } from '../renderer/renderer.ts';
import { parseRenderRequest } from '../request.ts';
import type { Scene } from '../scene/scene.ts';
import { checkEqual, checkSame } from './checks.ts';
import { type Fields, withTrianglesShuffled } from './scenes.ts';
import type { Subject } from './subjects.ts';

/** So small that a frame of a few rows needs a band for each. */
export const TINY_BUDGET = 8 * 1024;

export interface RigOptions {
  renderer: Renderer;
  /** One with `TINY_BUDGET` for its fragments. */
  banded: Renderer;
  /** Whether the driver shades each pixel's fragments in order, so that nothing can race. */
  ordered: boolean;
  /** Whether every scene has its triangles shuffled, which stands in for a GPU's order of arrival. */
  shuffle?: boolean;
  /** How often each frame is drawn. */
  repeats?: number;
}

/** One thing that must hold. `run` throws if it does not. */
export interface Case {
  /** The method, or the path of `auto`. */
  subject: string;
  name: string;
  /** Whether shuffling would change its answer, or prove nothing more. */
  keepsOrder?: boolean;
  /** Whether it takes seconds. It is then not repeated. */
  slow?: boolean;
  run(rig: Rig): Promise<void>;
}

/** What the cases draw with. It makes each scene and each exact image once, for all methods. */
export class Rig {
  private readonly scenes = new Map<string, Scene>();
  private readonly references = new Map<Scene, Map<string, RenderedFrame>>();

  constructor(private readonly options: RigOptions) {}

  scene(name: string, build: () => Scene): Scene {
    const arrange = this.options.shuffle ? withTrianglesShuffled : (scene: Scene) => scene;
    const scene = this.scenes.get(name) ?? arrange(build());
    this.scenes.set(name, scene);
    return scene;
  }

  /** Whether a frame of this subject may have lost fragments to a race. */
  mayRace({ racy }: Subject): boolean {
    return racy && !this.options.ordered;
  }

  /** Whether two frames of one request must be alike. An inexact one may rest on arrival order. */
  mustAgree(...frames: RenderedFrame[]): boolean {
    return this.options.ordered || frames.every(({ stats }) => stats.exact);
  }

  async draw(scene: Scene, fields: Fields, { inBands = false } = {}): Promise<RenderedFrame> {
    const { renderer, banded, repeats = 1 } = this.options;
    const request = parseRenderRequest({ scene: 'proof', ...fields });
    const render = () => (inBands ? banded : renderer).render(scene, request);
    let frame = await render();
    for (let i = 1; i < repeats && frame.stats.method !== 'reference'; i++) {
      const again = await render();
      if (this.mustAgree(frame, again)) {
        checkSame(again, frame, 'the same frame drawn before');
        checkEqual('`exact`, drawn again,', again.stats.exact, frame.stats.exact);
      }
      // The case goes on with a frame that claims to be exact, if any does.
      if (!frame.stats.exact) frame = again;
    }
    return frame;
  }

  async reference(scene: Scene, fields: Fields): Promise<RenderedFrame> {
    const request = parseRenderRequest({ scene: 'proof', ...fields, method: 'reference' });
    const known = this.references.get(scene) ?? new Map<string, RenderedFrame>();
    const key = JSON.stringify(request);
    const frame = known.get(key) ?? (await this.options.renderer.render(scene, request));
    this.references.set(scene, known.set(key, frame));
    return frame;
  }
}
