import { type Html, html } from './html.ts';

/** Something that a reader can take out of a report, to put in a paper. */
export interface SavedFile {
  /** A plain name, with its extension. */
  name: string;
  type: string;
  text: string;
}

/** What XML forbids, and URLs cannot encode: most control characters, and halves of a pair. */
const UNWRITABLE = /(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;

/** `title` gives the name: "Time against FLIP" and "svg" make time-against-flip.svg. */
export function savedFile(title: string, extension: keyof typeof TYPES, text: string): SavedFile {
  const stem = title.toLowerCase().match(/[a-z\d]+/g) ?? ['untitled'];
  const name = `${stem.join('-')}.${extension}`;
  return { name, type: TYPES[extension], text: text.replace(UNWRITABLE, '\uFFFD') };
}

const TYPES = {
  svg: 'image/svg+xml',
  tex: 'application/x-tex',
  csv: 'text/csv',
  md: 'text/markdown',
};

export const dataUrlOf = ({ type, text }: SavedFile) =>
  `data:${type};charset=utf-8,${encodeURIComponent(text)}`;

/** Links that hold their files, and so work in a saved page with no script. */
export function saveLinks(...files: SavedFile[]): Html {
  const links = files.map(
    (file) => html` <a download="${file.name}" href="${dataUrlOf(file)}">${file.name}</a>`,
  );
  return html`<div class="save">Save${links}</div>`;
}
