const STYLE = `
:host { display: block; position: relative; aspect-ratio: 4 / 3; overflow: hidden }
:host([hidden]), [hidden] { display: none }
canvas { position: absolute; inset: 0; width: 100%; height: 100%; object-fit: contain;
  touch-action: pan-y; cursor: grab; outline-offset: -2px }
:host([greedy]) canvas { touch-action: none }
canvas:active { cursor: grabbing }
canvas.stale { opacity: 0.3 }
p { position: absolute; margin: 0; box-sizing: border-box; color: #fff; background: #1d232bd9;
  font: 13px/1.4 system-ui, sans-serif }
[part=status] { top: 8px; left: 8px; padding: 2px 10px; border-radius: 1em; pointer-events: none }
[part=hint] { bottom: 8px; left: 50%; translate: -50%; padding: 2px 10px; border-radius: 1em;
  white-space: nowrap; pointer-events: none }
[part=error] { top: 50%; left: 50%; translate: -50% -50%; width: max-content; padding: 10px 14px;
  max-width: min(90%, 32em); max-height: 90%; overflow: auto; overflow-wrap: anywhere;
  border-radius: 8px; font-size: 14px }
`;

const HINT_MS = 1200;

const LABEL = '3D model. Arrow keys turn it, Shift and arrows pan, plus and minus zoom.';

/** What the element shows: a picture, a mark on one that is not final, and any error. */
export class Face {
  readonly canvas = document.createElement('canvas');
  readonly #status = document.createElement('p');
  readonly #error = document.createElement('p');
  readonly #hint = document.createElement('p');
  #hintTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(root: ShadowRoot) {
    // Unlike a <style>, a constructed sheet passes a page's Content-Security-Policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    root.adoptedStyleSheets = [sheet];
    this.canvas.tabIndex = 0;
    this.canvas.setAttribute('role', 'application');
    this.canvas.setAttribute('aria-label', LABEL);
    this.#status.part.add('status');
    this.#error.part.add('error');
    this.#error.setAttribute('role', 'alert');
    this.#hint.part.add('hint');
    Object.assign(this.#hint, { textContent: 'Click first, or hold Ctrl, to zoom', hidden: true });
    root.append(this.canvas, this.#status, this.#hint, this.#error);
    this.showStatus('Loading…');
  }

  /** The message on show, or the empty string. */
  get error(): string {
    return this.#error.textContent;
  }

  showStatus(status: 'Loading…' | 'Preview' | ''): void {
    this.#show(status, '');
  }

  showError(message: string): void {
    this.#show('', message);
  }

  /** Says for a moment why the wheel did not zoom. */
  hintAtZoom(): void {
    this.#hint.hidden = false;
    clearTimeout(this.#hintTimer);
    this.#hintTimer = setTimeout(() => this.#hint.toggleAttribute('hidden', true), HINT_MS);
  }

  #show(status: string, error: string): void {
    Object.assign(this.#status, { textContent: status, hidden: !status });
    Object.assign(this.#error, { textContent: error, hidden: !error });
    this.canvas.classList.toggle('stale', error !== '');
  }
}
