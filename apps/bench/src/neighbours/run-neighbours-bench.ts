import { loadavg } from 'node:os';
import { setTimeout as delay } from 'node:timers/promises';
import { PellucidClient } from '@pellucid/client';
import type { RenderRequest } from '@pellucid/core/protocol';
import { type Column, decimals, formatTable } from '@pellucid/report';
import { thisMachine } from '../machine.ts';
import type { RunOptions } from '../run-options.ts';
import {
  type ServerProcess,
  type ServerProcessOptions,
  withServerProcess,
} from '../server-process.ts';
import { sheetModel } from '../sheet-model.ts';
import { drag } from '../stream/drag.ts';
import { median } from '../timing.ts';
import { type SlowCase, slowCases } from './slow-cases.ts';

type NeighboursOptions = Pick<RunOptions, 'print' | 'progress'> &
  ServerProcessOptions & { seconds: number; cases: string[] };

const SMALL: RenderRequest = { scene: 'shells', opacity: 0.3, width: 256, height: 256 };
const VIEW: RenderRequest = { ...SMALL, width: 640, height: 480 };

const ASK_EVERY_MS = 250;
const WARM_UP_MS = 3000;

/** So that the slow work is first in line. */
const HEAD_START_MS = 100;

interface Row {
  id: string;
  title: string;
  frameMs: number[];
  listMs: number[];
  uploadMs: number[];
  framesPerSecond: number;
  longestGapMs: number;
  /** How often the slow work came to its end. */
  finished: number;
}

const ms = decimals(0);
const worst = (times: number[]) => ms(Math.max(...times));

const columns: Column<Row>[] = [
  { title: 'Beside', cell: (row) => row.title },
  { title: 'Small frame, median ms', cell: (row) => ms(median(row.frameMs)) },
  { title: 'Worst', cell: (row) => worst(row.frameMs) },
  { title: 'Viewer, frames a second', cell: (row) => decimals(1)(row.framesPerSecond) },
  { title: 'Longest gap, ms', cell: (row) => ms(row.longestGapMs) },
  { title: 'List, worst ms', cell: (row) => worst(row.listMs) },
  { title: 'Upload, worst ms', cell: (row) => worst(row.uploadMs) },
];

async function timeRepeatedly(forMs: number, ask: () => Promise<unknown>): Promise<number[]> {
  const times: number[] = [];
  for (const end = performance.now() + forMs; performance.now() < end; await delay(ASK_EVERY_MS)) {
    const start = performance.now();
    await ask();
    times.push(performance.now() - start);
  }
  return times;
}

let uploads = 0;

async function measure(slow: SlowCase, server: ServerProcess, timedMs: number): Promise<Row> {
  const client = new PellucidClient({ url: server.url });
  const over = new AbortController();
  const { signal } = over;
  let finished = 0;
  const repeat = async () => {
    for (; !signal.aborted; finished += Number(!signal.aborted)) {
      await slow.work({ ...server, client, signal }).catch((error) => {
        if (!signal.aborted) throw error;
      });
    }
  };
  const uploadSmall = async () =>
    client.deleteScene((await client.upload(sheetModel(1, `small ${uploads++}`))).id);
  const probe = async () => {
    await delay(HEAD_START_MS);
    return Promise.all([
      timeRepeatedly(timedMs, () => client.render(SMALL)),
      timeRepeatedly(timedMs, () => client.scenes()),
      timeRepeatedly(timedMs, uploadSmall),
      drag(server.url, VIEW, { settleMs: 0, timedMs }),
    ]);
  };
  const [, [frameMs, listMs, uploadMs, { framesPerSecond, longestGapMs }]] = await Promise.all([
    repeat(),
    probe().finally(() => over.abort()),
  ]);
  const { id, title } = slow;
  return { id, title, frameMs, listMs, uploadMs, framesPerSecond, longestGapMs, finished };
}

/** What others get from a server while one user keeps it busy. */
export function runNeighboursBench(options: NeighboursOptions) {
  const { seconds, print, progress } = options;
  const machine = thisMachine();
  const [load] = loadavg();
  const chosen = slowCases.filter(({ id }) => options.cases.includes(id));
  return withServerProcess(options, async (server) => {
    progress('compiling shaders, and loading scenes');
    const client = new PellucidClient({ url: server.url });
    await client.scenes();
    for (const scene of ['hairball', 'shells']) await client.render({ ...SMALL, scene });
    await measure(slowCases[0], server, WARM_UP_MS);

    const rows: Row[] = [];
    for (const slow of chosen) {
      if (slow.linuxOnly && process.platform !== 'linux') {
        progress(`leaving out "${slow.id}", which needs Linux`);
        continue;
      }
      progress(`beside: ${slow.title}`);
      rows.push(await measure(slow, server, 1000 * seconds));
    }
    const { cpu, cores, node } = machine;
    print(
      `${cpu}, ${cores} cores, Node ${node}, load ${load.toFixed(1)} before; ${seconds} s a row`,
    );
    print(formatTable(columns, rows));
    return { machine, load, seconds, rows };
  });
}
