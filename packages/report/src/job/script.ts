// These functions run in the reader's browser, from their own source text: each must stand alone,
// with no import and no name from this module.

/** Sorts a table by the column whose heading is pressed. Cells with no value go last either way. */
function enableSorting(table: HTMLTableElement): void {
  const headings = [...table.querySelectorAll('th')];
  const body = table.tBodies[0];
  const collator = new Intl.Collator('en', { numeric: true });
  for (const [column, heading] of headings.entries()) {
    heading.addEventListener('click', () => {
      const sign = heading.ariaSort === 'ascending' ? -1 : 1;
      for (const other of headings) other.ariaSort = null;
      heading.ariaSort = sign > 0 ? 'ascending' : 'descending';
      const numeric = heading.classList.contains('number');
      const rows = [...body.rows].map((row) => {
        const cell = row.cells[column];
        return { row, key: (numeric ? cell.dataset.value : cell.textContent) || '' };
      });
      rows.sort(({ key: a }, { key: b }) => {
        if (!a || !b || a === b) return Number(!a) - Number(!b);
        return sign * (numeric ? Number(a) - Number(b) : collator.compare(a, b));
      });
      body.replaceChildren(...rows.map(({ row }) => row));
    });
  }
}

/** The wipe borrows its pictures from the contact sheet, so that the file holds each only once. */
function enableWipe(form: HTMLFormElement): void {
  const views = [...document.querySelectorAll<HTMLElement>('.view')];
  const [view, left, right] = form.querySelectorAll('select');
  const [errors, position] = form.querySelectorAll('input');
  const pictures = form.querySelectorAll('img');
  const captions = form.querySelectorAll('output');
  const cells = () => [...views[view.selectedIndex].querySelectorAll<HTMLElement>('.cell')];
  const optionOf = ({ dataset }: HTMLElement) => new Option(dataset.name);

  function show(): void {
    for (const [side, { selectedIndex }] of [left, right].entries()) {
      const cell = cells()[selectedIndex];
      const images = cell.querySelectorAll('img');
      const { src, alt } = images[errors.checked ? images.length - 1 : 0];
      Object.assign(pictures[side], { src, alt });
      const lines = [...(cell.querySelector('figcaption')?.childNodes ?? [])];
      captions[side].value = lines.map((line) => line.textContent).join('\n');
    }
  }
  function listMethods(): void {
    for (const [side, select] of [left, right].entries()) {
      const chosen = select.value;
      select.replaceChildren(...cells().map(optionOf));
      select.value = chosen;
      if (select.selectedIndex < 0) select.selectedIndex = side * (select.length - 1);
    }
  }

  view.append(...views.map(optionOf));
  view.addEventListener('change', listMethods);
  form.addEventListener('change', show);
  position.addEventListener('input', () => form.style.setProperty('--at', `${position.value}%`));
  listMethods();
  show();
  form.hidden = false;
}

function enableSaving(figure: HTMLElement): void {
  const [link] = figure.querySelectorAll('a');
  link.href = figure.querySelectorAll('img')[0].src;
  link.parentElement?.removeAttribute('hidden');
}

/** The same for every report, so that a content security policy can allow it by its hash. */
export const JOB_REPORT_SCRIPT = `
document.querySelectorAll('table').forEach(${enableSorting});
document.querySelectorAll('.wipe').forEach(${enableWipe});
document.querySelectorAll('.labelled').forEach(${enableSaving});
`;
