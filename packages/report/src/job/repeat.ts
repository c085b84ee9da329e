import { type Html, html } from '../html.ts';
import { type SavedFile, savedFile, saveLinks } from '../saving.ts';
import type { Provenance } from './input.ts';

const MEASURE_SOURCES = [
  {
    name: 'FLIP',
    source:
      'Andersson, Nilsson, Akenine-Möller, Oskarsson, Åström and Fairchild, "FLIP: A Difference Evaluator for Alternating Images". LDR, at 67 pixels to a degree.',
  },
  {
    name: 'SSIM',
    source:
      'Wang, Bovik, Sheikh and Simoncelli, "Image Quality Assessment: From Error Visibility to Structural Similarity"',
  },
];

function factsOf({ version, date, models }: Provenance, adapters: string[]): [string, string][] {
  return [
    ['Written by', `Pellucid ${version}`],
    ['Job created', date],
    ...adapters.map((adapter): [string, string] => ['Adapter', adapter]),
    ...models.map(({ name, id }): [string, string] => ['Model', `${name}, whose id is ${id}`]),
  ];
}

const HOW = 'Save the job as job.json, beside any models, and run:';

/** All that someone else needs to run a job again, and to cite what it compares. */
export function repeatFile(provenance: Provenance, adapters: string[]): SavedFile {
  const { command, job, sources } = provenance;
  const indented = (text: string) => text.replace(/^/gm, '    ');
  const citations = [...sources, ...MEASURE_SOURCES].map(
    ({ name, source, departures = [] }: Provenance['sources'][number]) =>
      [`- ${name}: ${source}`, ...departures.map((text) => `  - ${text}`)].join('\n'),
  );
  const blocks = [
    '# To repeat this comparison',
    factsOf(provenance, adapters)
      .map(([name, value]) => `- ${name}: ${value}`)
      .join('\n'),
    HOW,
    indented(command),
    indented(job),
    '## Sources, and where the methods depart from them',
    citations.join('\n'),
  ];
  return savedFile('repeat', 'md', `${blocks.join('\n\n')}\n`);
}

export function repeatSection(provenance: Provenance, adapters: string[]): Html {
  const { command, job, sources } = provenance;
  const terms = (pairs: string[][]) =>
    html`<dl>${pairs.map(([name, value]) => html`<dt>${name}</dt><dd>${value}</dd>`)}</dl>`;
  const citations = [...sources, ...MEASURE_SOURCES].map(({ name, source }) => [name, source]);
  return html`<h2>To repeat it</h2>${terms(factsOf(provenance, adapters))}
<p>${HOW}</p><pre>${command}</pre><details><summary>The job</summary><pre>${job}</pre></details>
<h3>Sources</h3>${terms(citations)}${saveLinks(repeatFile(provenance, adapters))}`;
}
