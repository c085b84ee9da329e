import { PellucidClient } from '@pellucid/client';
import type { Stats } from '@pellucid/core/protocol';
import { type Column, count, decimals, formatTable, ratio } from '@pellucid/report';
import { Terrain } from '../load/terrain-files.ts';
import { withServer } from '../service.ts';
import { offerSubject } from '../subject.ts';
import { median } from '../timing.ts';
import { orbitCameras } from '../workload.ts';
import { type Findings, OPACITY, type SpeedOptions } from './options.ts';
import { race, serviceContender } from './race.ts';

const STRATEGIES = ['one-pass', 'front-to-back'];
const SIZE = { width: 512, height: 512 };
const TERRAIN_TRIANGLES = [1e5, 1e6, 1e7];

type Figure = 'renderMs' | 'hostMs' | 'waits' | 'uploadBytes';

/** Times are medians over the steady frames, and counts the most in any. */
type Row = Record<Figure, number | null> & { model: string; strategy: string };

function over(frames: Stats[], figure: Figure, combine: (values: number[]) => number) {
  const values = frames.flatMap(
    (stats: Partial<Record<Figure, number | null>>) => stats[figure] ?? [],
  );
  return values.length > 0 ? combine(values) : null;
}

const most = (values: number[]) => Math.max(...values);

async function steadyRows(url: string, scene: string, model: string, options: SpeedOptions) {
  options.progress(`Counting the steady frames of ${model}`);
  const rows: Row[] = [];
  for (const strategy of STRATEGIES) {
    const request = { scene, opacity: OPACITY, method: { id: 'auto', strategy } };
    const contender = serviceContender(strategy, url, request);
    const results = await race([contender], SIZE, orbitCameras(options.frames));
    const frames = results[strategy].served?.frames ?? [];
    rows.push({
      model,
      strategy,
      renderMs: over(frames, 'renderMs', median),
      hostMs: over(frames, 'hostMs', median),
      waits: over(frames, 'waits', most),
      uploadBytes: over(frames, 'uploadBytes', most),
    });
  }
  return rows;
}

const COLUMNS: Column<Row>[] = [
  { title: 'Model', cell: (row) => row.model },
  { title: 'Strategy', words: true, cell: (row) => row.strategy },
  { title: 'Frame, ms', cell: (row) => decimals(0)(row.renderMs) },
  { title: 'Host, ms', cell: (row) => decimals(1)(row.hostMs) },
  { title: 'Waits', cell: (row) => count(row.waits) },
  { title: 'Bytes uploaded', cell: (row) => count(row.uploadBytes) },
];

/** What a frame like the last asks of the CPU, by each strategy, with the models' own materials. */
export async function measureSteady(options: SpeedOptions): Promise<Findings> {
  const rows: Row[] = [];
  await withServer(options, async ({ url }) => {
    for (const subject of options.subjects) {
      rows.push(
        ...(await steadyRows(url, await offerSubject(url, subject), subject.name, options)),
      );
    }
  });
  options.print(formatTable(COLUMNS, rows));
  const headlines = STRATEGIES.map((strategy): [string, string] => {
    const own = rows.filter((row) => row.strategy === strategy);
    const worst = (figure: Figure) => {
      const values = own.flatMap((row) => row[figure] ?? []);
      return values.length > 0 ? count(most(values)) : '-';
    };
    const result = `${worst('waits')} waits, ${worst('uploadBytes')} bytes uploaded`;
    return [`A steady frame at most, ${strategy}`, result];
  });
  return { figures: rows, headlines };
}

/** Whether the render thread's own time grows with the model. */
export async function measureHostTime(options: SpeedOptions): Promise<Findings> {
  const rows: Row[] = [];
  await withServer(options, async ({ url }) => {
    const client = new PellucidClient({ url });
    for (const triangles of TERRAIN_TRIANGLES) {
      const data = new Terrain(triangles).binaryPly();
      const { id } = await client.upload({ name: 'terrain.ply', data });
      rows.push(...(await steadyRows(url, id, `${triangles / 1e6} million triangles`, options)));
      await client.deleteScene(id);
    }
  });
  options.print(formatTable(COLUMNS, rows));
  const headlines = STRATEGIES.map((strategy): [string, string] => {
    const times = rows.flatMap((row) => (row.strategy === strategy ? (row.hostMs ?? []) : []));
    const growth = ratio(times[times.length - 1] / times[0]);
    const result = times.length > 0 ? `${times.map(decimals(1)).join(', ')} ms (${growth})` : '-';
    return [`Host time at 0.1, 1 and 10 million triangles, ${strategy}`, result];
  });
  return { figures: rows, headlines };
}
