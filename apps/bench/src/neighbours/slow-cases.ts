import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import type { PellucidClient } from '@pellucid/client';
import type { RenderRequest } from '@pellucid/core/protocol';
import { childrenOf, signalAll } from '../launched.ts';
import type { ServerProcess } from '../server-process.ts';
import { sheetModel } from '../sheet-model.ts';

export interface Neighbourhood extends ServerProcess {
  client: PellucidClient;
  /** Aborts when the measuring is over. */
  signal: AbortSignal;
}

export interface SlowCase {
  id: string;
  title: string;
  linuxOnly?: boolean;
  /** It is called again whenever it ends, until the signal aborts. */
  work(neighbourhood: Neighbourhood): Promise<unknown>;
}

const HUGE: RenderRequest = {
  scene: 'hairball',
  opacity: 0.3,
  width: 4096,
  height: 4096,
  samples: 4,
};
const HUGE_REFERENCE = { ...HUGE, method: 'reference' };

const LEAVE_AFTER_MS = 1000;
const SILENT_UPLOADS = 8;

/** Two million triangles. */
const LARGE_SIDE = 1000;

const untilOver = (signal: AbortSignal) =>
  signal.aborted ? Promise.resolve() : once(signal, 'abort');

async function runJob({ client: { jobs }, signal }: Neighbourhood, base: RenderRequest) {
  const { id } = await jobs.create({ base, turntable: { frames: 4 } });
  try {
    for await (const { frame } of jobs.events(id, { signal })) {
      if (frame?.error) throw new Error(frame.error.detail);
    }
  } finally {
    await jobs.delete(id);
  }
}

let largeModel: Blob | undefined;
let uploads = 0;

async function uploadLarge({ client, signal }: Neighbourhood) {
  largeModel ??= sheetModel(LARGE_SIDE, '').data;
  const data = new Blob([`# ${uploads++}\n`, largeModel]);
  await client.deleteScene((await client.upload({ name: 'large.obj', data }, { signal })).id);
}

/** The parser that is waiting is frozen, so the next upload's reader never answers. */
async function hangReader({ client, processId, signal }: Neighbourhood) {
  const frozen = await childrenOf(processId, 'parser-process');
  signalAll(frozen, 'SIGSTOP');
  try {
    await Promise.all(frozen.map((pid) => client.upload(sheetModel(1, `hung ${pid}`), { signal })));
  } finally {
    signalAll(frozen, 'SIGCONT');
  }
}

async function fallSilent({ url, signal }: Neighbourhood) {
  const options = { method: 'POST', headers: { 'content-length': 1000 }, agent: false, signal };
  for (let i = 0; i < SILENT_UPLOADS; i++) {
    httpRequest(`${url}/v1/scenes`, options)
      .on('error', () => {})
      .write('solid');
  }
  await untilOver(signal);
}

async function askAndLeave({ client }: Neighbourhood) {
  const signal = AbortSignal.timeout(LEAVE_AFTER_MS);
  await client.render(HUGE_REFERENCE, { signal }).catch((error) => {
    if (!signal.aborted) throw error;
  });
}

export const slowCases: SlowCase[] = [
  { id: 'nothing', title: 'Nothing', work: ({ signal }) => untilOver(signal) },
  {
    id: 'reference',
    title: 'A huge `reference` frame',
    work: ({ client, signal }) => client.render(HUGE_REFERENCE, { signal }),
  },
  { id: 'left', title: 'The same, asked for and left every second', work: askAndLeave },
  {
    id: 'auto',
    title: 'A huge `auto` frame',
    work: ({ client, signal }) => client.render(HUGE, { signal }),
  },
  { id: 'job', title: 'A job of huge `auto` frames', work: (around) => runJob(around, HUGE) },
  {
    id: 'reference-job',
    title: 'A job of huge `reference` frames',
    work: (around) => runJob(around, HUGE_REFERENCE),
  },
  {
    id: 'picking',
    title: 'Picking in the hairball, without pause',
    work: ({ client, signal }) => client.pixel({ ...HUGE, x: 2048, y: 2048 }, { signal }),
  },
  { id: 'parsing', title: 'Uploads of two million triangles', work: uploadLarge },
  { id: 'hung', title: 'A reader that hangs', linuxOnly: true, work: hangReader },
  { id: 'silent', title: `${SILENT_UPLOADS} silent uploads`, work: fallSilent },
];
