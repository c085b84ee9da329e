import type { JobResults, NamedFrame } from './job-results.ts';

/** What makes a spreadsheet take text for a formula, full-width forms included. */
const FORMULA = /^([\t\r\n]|\s*[=+\-@＝＋－＠])/;

function field(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  const inert = FORMULA.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A record as RFC 4180 has it. Objects are written as JSON, and text never as a formula. */
export const csvLine = (values: unknown[]) => `${values.map(field).join(',')}\r\n`;

const COLUMNS: Record<string, (frame: NamedFrame) => unknown> = {
  index: ({ index }) => index,
  state: ({ state }) => state,
  scene: ({ request }) => request.scene,
  sceneName: ({ sceneName }) => sceneName,
  method: ({ request: { method } }) => (typeof method === 'string' ? method : method.id),
  label: ({ method }) => method,
  width: ({ request }) => request.width,
  height: ({ request }) => request.height,
  exact: ({ stats }) => stats?.exact,
  renderMs: ({ stats }) => stats?.renderMs,
  encodeMs: ({ stats }) => stats?.encodeMs,
  memoryBytes: ({ stats }) => stats?.memoryBytes,
  epr: ({ quality }) => quality?.epr,
  psnr: ({ quality }) => quality?.psnr,
  ssim: ({ quality }) => quality?.ssim,
  maxError: ({ quality }) => quality?.maxError,
  generated: ({ stats }) => stats?.fragments.generated,
  stored: ({ stats }) => stats?.fragments.stored,
  culled: ({ stats }) => stats?.fragments.culled,
  dropped: ({ stats }) => stats?.fragments.dropped,
  maxLayers: ({ stats }) => stats?.maxLayers,
  coveredPixels: ({ stats }) => stats?.coveredPixels,
  geometryPasses: ({ stats }) => stats?.geometryPasses,
  bands: ({ stats }) => stats?.bands,
  adapter: ({ adapter }) => adapter,
  image: ({ paths }) => paths?.image,
  errorImage: ({ paths }) => paths?.errorImage,
  error: ({ error }) => error?.detail,
  passes: ({ stats }) => stats?.passes,
  request: ({ request }) => request,
};

/** These follow the axes, so that the columns of release 0.1.0 keep their places. */
const LATER_COLUMNS: typeof COLUMNS = {
  flip: ({ quality }) => quality?.flip,
  neededBytes: ({ stats }) => stats?.neededBytes,
  renderTimesMs: ({ stats }) => stats?.renderTimesMs,
};

/** A header, then a line for every frame. After the fixed columns comes one for each axis. */
export async function* resultsCsv(results: JobResults): AsyncGenerator<string> {
  const axes = Object.keys(results.first.axes).map(
    (axis) => [`axes.${axis}`, (frame: NamedFrame) => frame.axes[axis]] as const,
  );
  const columns = [...Object.entries(COLUMNS), ...axes, ...Object.entries(LATER_COLUMNS)];
  yield csvLine(columns.map(([name]) => name));
  for await (const frame of results.frames()) yield csvLine(columns.map(([, cell]) => cell(frame)));
}
