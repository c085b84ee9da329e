import { PellucidError } from '@pellucid/core/protocol';
import { type Figure, type Inset, labelledFigure } from '@pellucid/report';
import sharp, { type Sharp } from 'sharp';
import { chooseInsets } from './insets.ts';
import { type JobResults, type ShownFrame, shownFrames } from './job-results.ts';

const MOST_PANELS = 25;
/** In pixels. A panel is a few centimetres of a page. */
const PANEL_SIDE = 800;
const INSET_SIDE = 256;
const THUMBNAIL_SIDE = 256;

const within = (side: number) =>
  ({ width: side, height: side, fit: 'inside', withoutEnlargement: true }) as const;

const asDataUrl = async (image: Sharp) =>
  `data:image/png;base64,${(await image.png().toBuffer()).toString('base64')}`;

/** Enlarged here, by whole pixels, since few viewers of SVG or PDF can be told not to blur. */
function zoomed(file: string, { x, y, size }: Inset): Sharp {
  const crop = sharp(file).extract({ left: x, top: y, width: size, height: size });
  if (size > PANEL_SIDE) return crop.resize(PANEL_SIDE);
  return crop.resize({ width: size * Math.ceil(INSET_SIDE / size), kernel: 'nearest' });
}

async function findInsets(files: string[], width: number, height: number): Promise<Inset[]> {
  const images: Uint8Array[] = [];
  let size = { width, height };
  for (const file of files) {
    // Averaging would hide speckles, which are what an inset is for.
    const small = sharp(file).resize({ ...within(THUMBNAIL_SIDE), kernel: 'nearest' });
    const { data, info } = await small
      .flatten({ background: '#808080' })
      .raw()
      .toBuffer({ resolveWithObject: true });
    images.push(data);
    size = info;
  }
  return chooseInsets({ width: size.width, height: size.height, images }, width, height);
}

/** The figure of one view's frames, with the insets that are `chosen`, or else those that tell most. */
export async function drawFigure(
  frames: ShownFrame[],
  chosen?: Inset[],
): Promise<Figure | undefined> {
  const shown = frames
    .flatMap((frame) => (frame.files ? [{ frame, file: frame.files.image }] : []))
    .slice(0, MOST_PANELS);
  if (shown.length === 0) return undefined;
  const { width, height } = frames[0].request;
  const outside = chosen?.find(({ x, y, size }) => x + size > width || y + size > height);
  if (outside) {
    const detail = `insets: ${Object.values(outside).join()} reaches outside the frame of ${width}x${height}`;
    throw new PellucidError('invalid-request', detail);
  }
  const insets =
    chosen ??
    (await findInsets(
      shown.map(({ file }) => file),
      width,
      height,
    ));
  const panels = [];
  for (const { frame, file } of shown) {
    const pictures = [
      sharp(file).resize(within(PANEL_SIDE)),
      ...insets.map((inset) => zoomed(file, inset)),
    ];
    const [image, ...zooms] = await Promise.all(pictures.map(asDataUrl));
    panels.push({ frame, image, insets: zooms });
  }
  const cut =
    frames.length > shown.length
      ? `, by the first ${shown.length} of ${frames.length} methods`
      : '';
  const places = insets.map(({ x, y, size }) => `${x},${y},${size}`).join(' and ');
  return {
    file: labelledFigure({ width, height, insets, panels }),
    caption: `${frames[0].view}${cut}. The insets are where the methods differ most: at x,y,size = ${places}.`,
  };
}

/** The figure of the view that the frame with this index is of. */
export async function figureOfView(results: JobResults, index: number, insets?: Inset[]) {
  const { view } = results.frame(index);
  const frames: ShownFrame[] = [];
  for await (const frame of shownFrames(results)) {
    if (frame.view === view && frame.files && frames.push(frame) > MOST_PANELS) break;
  }
  const figure = await drawFigure(frames, insets);
  if (figure) return figure.file;
  throw new PellucidError('conflict', `no frame of the view "${view}" has been rendered`);
}
