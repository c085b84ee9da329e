import { type Column, decimals, formatTable, ratio, yesOrNo } from '@pellucid/report';
import { buildEmbree, EMBREE, PLAIN_BLENDING, plainBlendingOn } from '../peers/programs.ts';
import { withScratchFolder } from '../scratch.ts';
import { geometricMean } from '../timing.ts';
import type { Findings, SpeedOptions } from './options.ts';
import { type Heat, raceViews } from './race-views.ts';
import * as views from './views.ts';

const { AUTO, UNSORTED, FOUR_SAMPLES, describeView } = views;

const ms = (name: string) => (heat: Heat) => decimals(0)(heat.results[name]?.medianMs ?? null);

function quotientOf(ours: string, theirs: string, { results }: Heat): number | null {
  const [over, under] = [results[ours], results[theirs]];
  return over && under ? over.medianMs / under.medianMs : null;
}

const quotientColumn = (title: string, ours: string, theirs: string): Column<Heat> => ({
  title,
  cell: (heat) => ratio(quotientOf(ours, theirs, heat)),
});

function headline(ours: string, theirs: string, heats: Heat[]): string {
  const values = heats.flatMap((heat) => quotientOf(ours, theirs, heat) ?? []);
  if (values.length === 0) return 'not measured';
  const range = [Math.min(...values), Math.max(...values)].map(ratio).join(' to ');
  return `${ratio(geometricMean(values))} (${range})`;
}

const SETTING: Column<Heat>[] = [
  { title: 'Model', cell: ({ model }) => model },
  { title: 'View', words: true, cell: ({ view }) => describeView(view) },
  { title: 'Auto, ms', cell: ms(AUTO) },
];

const served = ({ results }: Heat) => results[AUTO]?.served;

const BESIDE_PEERS: Column<Heat>[] = [
  ...SETTING,
  quotientColumn('Over Embree', AUTO, EMBREE),
  quotientColumn('Over blending', AUTO, PLAIN_BLENDING),
  quotientColumn('Unsorted over blending', UNSORTED, PLAIN_BLENDING),
  { title: 'PNG, ms', cell: (heat) => decimals(0)(served(heat)?.encodeMs ?? null) },
  { title: 'HTTP, ms', cell: (heat) => decimals(0)(served(heat)?.httpMs ?? null) },
  { title: 'Exact', cell: (heat) => yesOrNo(served(heat)?.exact ?? false) },
];

/** `auto` beside Embree and plain blending, and `unsorted` beside plain blending. */
export async function measurePeers(options: SpeedOptions): Promise<Findings> {
  const heats = await withScratchFolder(async (folder) => {
    const embree = await buildEmbree(folder, options.print);
    const programs = [...(embree ? [embree] : []), plainBlendingOn(options.device)];
    return raceViews([...views.TRANSPARENT_VIEWS, views.OPAQUE_VIEW], programs, options);
  });
  options.print(formatTable(BESIDE_PEERS, heats));
  const overEmbree = (chosen: views.View[]) =>
    headline(
      AUTO,
      EMBREE,
      heats.filter(({ view }) => chosen.includes(view)),
    );
  const headlines: Findings['headlines'] = [
    ['auto over Embree, all transparent views', overEmbree(views.TRANSPARENT_VIEWS)],
    ...[...views.TRANSPARENT_VIEWS, views.OPAQUE_VIEW].map((view): [string, string] => [
      `auto over Embree, ${describeView(view)}`,
      overEmbree([view]),
    ]),
    ['auto over plain blending, whole views', headline(AUTO, PLAIN_BLENDING, heats)],
    ['unsorted over plain blending, whole views', headline(UNSORTED, PLAIN_BLENDING, heats)],
  ];
  return { figures: heats, headlines };
}

/** What antialiasing costs `auto`. */
export async function measureSamples(options: SpeedOptions): Promise<Findings> {
  const heats = await raceViews([views.SAMPLED_VIEW], [], options);
  const columns = [
    ...SETTING,
    { title: 'Four samples, ms', cell: ms(FOUR_SAMPLES) },
    quotientColumn('Over one', FOUR_SAMPLES, AUTO),
  ];
  options.print(formatTable(columns, heats));
  const result = headline(FOUR_SAMPLES, AUTO, heats);
  return { figures: heats, headlines: [['Four samples over one', result]] };
}
