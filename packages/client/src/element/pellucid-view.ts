import type { UpAxis } from '@pellucid/core/protocol';
import type { PellucidClient } from '../client.ts';
import type { Frame } from '../frame.ts';
import {
  attachOrbitControls,
  castRay,
  Easel,
  findOrbit,
  inSpace,
  type Orbit,
  type Point,
  pivotOn,
  plainOrbit,
  type SizedRequest,
  spaceOf,
} from '../orbit/index.ts';
import { affordable, pictureSize } from '../picture.ts';
import { LOOK_ATTRIBUTES, readLook, readSource, SOURCE_ATTRIBUTES } from './attributes.ts';
import { Face } from './face.ts';
import { Picker } from './picker.ts';
import { SceneLink } from './scene-link.ts';
import { watchVisibility } from './watch-visibility.ts';

/** The view on show, and what it takes to ask about it. */
interface Shown {
  client: PellucidClient;
  request: SizedRequest;
  up: UpAxis;
}

/** `<pellucid-view>`: a scene to orbit. It holds a connection only while it can be seen. */
export class PellucidView extends HTMLElement {
  static readonly observedAttributes = [...SOURCE_ATTRIBUTES, ...LOOK_ATTRIBUTES];
  static defaultServer: string | undefined;

  readonly #face = new Face(this.attachShadow({ mode: 'open' }));
  readonly #easel = new Easel(this.#face.canvas);
  readonly #picker = new Picker();
  /** Where the visitor has taken the camera. Until then, it is the attribute's. */
  #orbit: Orbit | undefined;
  /** Keeps gestures in order while one of them waits for the server. */
  #gestures = Promise.resolve();
  /** The visitor has clicked, and the pointer has not left since. */
  #engaged = false;
  #moving = false;
  #visible = false;
  #link: SceneLink | undefined;
  #shown: Shown | undefined;
  /** The view that the link was last given, as JSON. */
  #asked = '';
  #updateQueued = false;
  #undoOnDetach: (() => void)[] = [];

  constructor() {
    super();
    const { canvas } = this.#face;
    for (const type of ['pointerdown', 'pointerleave']) {
      canvas.addEventListener(type, () => {
        this.#engaged = type === 'pointerdown';
      });
    }
    canvas.addEventListener('keydown', (event) => {
      if (event.key !== 'Home') return;
      event.preventDefault();
      this.#orbit = undefined;
      this.#queueUpdate();
    });
  }

  connectedCallback(): void {
    this.#undoOnDetach = [
      watchVisibility(this, (visible) => {
        this.#visible = visible;
        this.#queueUpdate();
      }),
      attachOrbitControls(this.#face.canvas, {
        onChange: (change) => this.#move(change),
        onMoving: (moving) => {
          this.#moving = moving;
          this.#queueUpdate();
        },
        onTap: (spot) => this.#pick(spot),
        onDoubleTap: (spot) => this.#move((orbit, shown) => pivoted(orbit, shown, spot)),
        takesWheel: (event) => this.#takesWheel(event),
      }),
    ];
  }

  disconnectedCallback(): void {
    for (const undo of this.#undoOnDetach) undo();
    this.#visible = false;
    this.#moving = false;
    this.#unlink();
  }

  attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    if (before === now) return;
    if (name === 'scene' || name === 'camera') this.#orbit = undefined;
    if (SOURCE_ATTRIBUTES.includes(name)) {
      this.#unlink();
      this.#easel.follow(undefined);
      this.#face.showStatus('Loading…');
    }
    this.#queueUpdate();
  }

  /** A page must be able to scroll past, so the wheel zooms only when that is clearly meant. */
  #takesWheel({ ctrlKey, metaKey }: WheelEvent): boolean {
    const takes = this.#engaged || ctrlKey || metaKey || this.hasAttribute('greedy');
    if (!takes) this.#face.hintAtZoom();
    return takes;
  }

  #inTurn(gesture: (shown: Shown) => Promise<void>): void {
    this.#gestures = this.#gestures
      .then(() => this.#shown && gesture(this.#shown))
      .catch((error: Error) => this.#fail(error));
  }

  #move(change: (orbit: Orbit, shown: Shown) => Orbit | Promise<Orbit>): void {
    this.#inTurn(async (shown) => {
      const link = this.#link;
      const { camera = {} } = shown.request;
      const from =
        this.#orbit ??
        plainOrbit(camera) ??
        (await findOrbit(shown.client, { ...shown.request, camera }, shown.up));
      const to = await change(from, shown);
      if (link === this.#link) this.#orbit = to;
      this.#queueUpdate();
    });
  }

  #pick(spot: Point): void {
    this.#inTurn(async ({ client, request }) => {
      const detail = await this.#picker.pick(client, request, spot);
      this.dispatchEvent(new CustomEvent('pick', { detail }));
    });
  }

  /** Attributes that are set together make one view. */
  #queueUpdate(): void {
    if (this.#updateQueued) return;
    this.#updateQueued = true;
    queueMicrotask(() => {
      this.#updateQueued = false;
      try {
        if (this.#visible) this.#askForView();
        else this.#unlink();
      } catch (error) {
        this.#unlink();
        this.#fail(error as Error);
      }
    });
  }

  #askForView(): void {
    const look = readLook(this);
    this.#link ??= this.#openLink();
    const { client, subject } = this.#link;
    if (!subject) return;
    const { scene, defaults, maxFrameSamples } = subject;
    const moved = this.#orbit && { camera: this.#orbit };
    const wanted = { ...defaults, ...look, ...moved, ...pictureSize(this), scene: scene.id };
    const request = affordable(wanted, maxFrameSamples);
    this.#shown = { client, request, up: request.up ?? scene.up };

    const asked = JSON.stringify([request, this.#moving]);
    if (asked === this.#asked) return;
    this.#asked = asked;
    this.#link.show(request, this.#moving);
    this.#easel.follow(plainOrbit(request.camera));
    // What a pan uncovers, until the next frame.
    this.#face.canvas.style.background = request.background ?? '#ffffff';
  }

  #openLink(): SceneLink {
    const link: SceneLink = new SceneLink(readSource(this, PellucidView.defaultServer), {
      onReady: () => this.#queueUpdate(),
      onFrame: async (frame, request, current) => {
        await this.#easel.show(frame, plainOrbit(request?.camera));
        if (link === this.#link && current()) this.#announce(frame);
      },
      onError: (error) => this.#fail(error),
    });
    return link;
  }

  #unlink(): void {
    this.#link?.close();
    this.#link = undefined;
    this.#shown = undefined;
    this.#asked = '';
  }

  #announce(frame: Frame): void {
    this.#face.showStatus(frame.final ? '' : 'Preview');
    this.dispatchEvent(new CustomEvent('frame', { detail: frame }));
  }

  /** Retries fail in the same way again and again, but the page is told once. */
  #fail(error: Error): void {
    if (error.message === this.#face.error) return;
    this.#face.showError(error.message);
    this.dispatchEvent(new CustomEvent('error', { detail: error }));
  }
}

async function pivoted(orbit: Orbit, { client, request, up }: Shown, spot: Point): Promise<Orbit> {
  const { hits, placed } = await castRay(client, { ...request, camera: orbit }, spot);
  if (hits.length === 0) return orbit;
  return pivotOn(orbit, request, inSpace(hits[0].drawnAt, spaceOf(orbit, placed, request, up)));
}
