import { Html, html } from './html.ts';

export interface Column<Row> {
  title: string;
  /** Whether it holds words, as the first column does by default, rather than figures. */
  words?: boolean;
  /** Null prints as a dash. */
  cell(row: Row): string | null;
  /** The figure behind the cell, for a page that sorts by it. */
  value?(row: Row): number | null | undefined;
}

export const isWords = <Row>({ words }: Column<Row>, index: number) => words ?? index === 0;

/** A Markdown table that also lines up in a terminal: names on the left, figures on the right. */
export function formatTable<Row>(columns: Column<Row>[], rows: Row[]): string {
  const texts = columns.map((column, index) => {
    const { title, cell } = column;
    const left = isWords(column, index);
    const cells = [title, ...rows.map((row) => cell(row) ?? '-')];
    const width = Math.max(3, ...cells.map((text) => text.length));
    const padded = cells.map((text) => (left ? text.padEnd(width) : text.padStart(width)));
    return padded.toSpliced(1, 0, '-'.repeat(width - 1) + (left ? '-' : ':'));
  });
  return texts[0].map((_, line) => `| ${texts.map((text) => text[line]).join(' | ')} |`).join('\n');
}

const kindOf = <Row>(column: Column<Row>, index: number) =>
  isWords(column, index) ? 'words' : 'number';

/** A table up to its first row. With `sortable`, its headings are buttons for a script to serve. */
export function tableStart<Row>(columns: Column<Row>[], sortable = false): Html {
  const head = columns.map((column, i) => {
    const title = sortable ? html`<button type="button">${column.title}</button>` : column.title;
    return html`<th scope="col" class="${kindOf(column, i)}">${title}</th>`;
  });
  return html`<div class="table"><table><thead><tr>${head}</tr></thead><tbody>`;
}

export function tableRow<Row>(columns: Column<Row>[], row: Row): Html {
  const cells = columns.map((column, i) => {
    const value = column.value && html` data-value="${column.value(row)}"`;
    return html`<td class="${kindOf(column, i)}"${value}>${column.cell(row) ?? '-'}</td>`;
  });
  return html`<tr>${cells}</tr>`;
}

export const TABLE_END = new Html('</tbody></table></div>');

/** The same table for a page. It scrolls sideways where it does not fit. */
export function htmlTable<Row>(columns: Column<Row>[], rows: Row[], sortable = false): Html {
  const body = rows.map((row) => tableRow(columns, row));
  return html`${tableStart(columns, sortable)}${body}${TABLE_END}`;
}
