import { type Column, isWords } from './table.ts';

const COMMANDS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  // After a row's end, these would be read as its options.
  '[': '{[}',
  '*': '{*}',
  '∞': '$\\infty$',
  '–': '--',
};

function escaped(text: string): string {
  const oneLine = text.replace(/\s+/g, ' ');
  return oneLine.replace(/[\\~^<>|[*∞–#$%&_{}]/g, (sign) => COMMANDS[sign] ?? `\\${sign}`);
}

/** A table to `\input` into a paper that uses the booktabs package. */
export function latexTable<Row>(columns: Column<Row>[], rows: Row[], caption: string): string {
  const line = (cells: string[]) => `    ${cells.map(escaped).join(' & ')} \\\\`;
  return [
    '% Needs \\usepackage{booktabs}.',
    '\\begin{table*}',
    '  \\centering\\footnotesize',
    `  \\caption{${escaped(caption)}}`,
    `  \\begin{tabular}{${columns.map((column, i) => (isWords(column, i) ? 'l' : 'r')).join('')}}`,
    '    \\toprule',
    line(columns.map(({ title }) => title)),
    '    \\midrule',
    ...rows.map((row) => line(columns.map(({ cell }) => cell(row) ?? '–'))),
    '    \\bottomrule',
    '  \\end{tabular}',
    '\\end{table*}\n',
  ].join('\n');
}
