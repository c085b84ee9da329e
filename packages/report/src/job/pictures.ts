import { decimals, megabytes, percent } from '../figures.ts';
import { type Html, html } from '../html.ts';
import { dataUrlOf } from '../saving.ts';
import type { Gallery } from './gallery.ts';
import type { Figure, ReportFrame, ReportInput } from './input.ts';
import { bytesOf } from './summary.ts';

/** Hidden until the script has filled it in. */
export const WIPE = html`<form class="wipe" autocomplete="off" hidden>
<h2>Wipe</h2>
<div class="choices">
  <label>View <select name="view"></select></label>
  <label>Left <select name="left"></select></label>
  <label>Right <select name="right"></select></label>
  <label><input type="checkbox" name="errors"> Error heatmaps</label>
</div>
<div class="pair"><img alt=""><img alt=""><input type="range" step="0.5" aria-label="Wipe position"></div>
<div class="captions"><output></output><output></output></div>
</form>`;

/** The script points the link at the picture, so that the file holds it only once. */
export function figureSection({ file, caption }: Figure): Html {
  return html`<h2>Figure</h2><p>${caption}</p><div class="labelled"><img alt="${caption}" src="${dataUrlOf(file)}">
<div class="save" hidden>Save <a download="${file.name}">${file.name}</a></div></div>`;
}

function figuresOf({ stats }: ReportFrame): string {
  const memory = megabytes(1)(stats && bytesOf(stats));
  const figures = [
    `${decimals(1)(stats?.renderMs)} ms`,
    memory && `${memory} MB`,
    stats?.quality?.flip !== undefined && `FLIP ${decimals(3)(stats.quality.flip)}`,
    stats?.quality && `EPR ${percent(2)(stats.quality.epr)}`,
  ];
  return figures.filter(Boolean).join(' · ');
}

/** Reads one frame's pictures at a time. */
export async function* contactSheet<Frame extends ReportFrame>(
  { views }: Gallery<Frame>,
  { pictures, errorScale }: ReportInput<Frame>,
): AsyncGenerator<Html> {
  yield html`<h2>Contact sheet</h2>`;
  const measured = views.flatMap(({ frames }) =>
    frames.flatMap(({ stats }) => stats?.quality ?? []),
  );
  if (measured.length > 0) {
    // Frames without FLIP are of a release that scaled each heatmap to its own largest error.
    const shared = errorScale !== null && measured.every(({ flip }) => flip !== undefined);
    const scale = shared
      ? `all on one scale, from 0 to ${errorScale}`
      : 'each on the scale that it shows';
    yield html`<p>Heatmaps show error in 8-bit steps, ${scale}.</p>
<label><input type="checkbox" id="heatmaps"> Show error heatmaps</label>`;
  }
  for (const { name, frames } of views) {
    yield html`<section class="view" data-name="${name}"><h3>${name}</h3><div class="sheet">`;
    for (const frame of frames) {
      const { image, error } = await pictures(frame);
      yield html`<figure class="cell" data-name="${frame.method}">
<img class="image" alt="${frame.method}" src="${image}">
${error !== null && html`<img class="error" alt="Error of ${frame.method}" src="${error}">`}
<figcaption>${frame.method}<small>${figuresOf(frame)}</small></figcaption></figure>`;
    }
    yield html`</div></section>`;
  }
}
