import { WORKER_STATES } from '@pellucid/core/protocol';
import { Counter, Gauge, type Registry } from 'prom-client';
import type { Api, Services } from '../http/api.ts';

/** One value; one for each `state`; or none, where the server has no such thing. */
type Reading = number | Record<string, number> | undefined;

/** A name that ends in `_total` is a counter's. */
type Metric = [name: string, help: string, read: () => Reading | Promise<Reading>];

const seconds = (ms: number) => ms / 1000;

function rendererMetrics(app: Api, { renderer }: Services): Metric[] {
  const { parsers } = renderer;
  const longestWait = () => renderer.waits.reduce((longest, ms) => Math.max(longest, ms), 0);
  return [
    ['ready', '1 if a frame could start now', () => Number(renderer.checkObstacle() === undefined)],
    [
      'queue_length',
      'Frames that wait for their scene or their turn, or are paused',
      () => renderer.waits.length,
    ],
    [
      'longest_wait_seconds',
      'How long the first of those has waited',
      () => seconds(longestWait()),
    ],
    ['frames_under_way', 'Frames being drawn or encoded', () => renderer.underWay],
    ['parsers', 'Models being read', () => parsers.busy],
    ['streams', 'Open streams', () => app.websocketServer.clients.size],
    ['server_memory_bytes', 'Resident memory of the server', () => process.memoryUsage.rss()],
    [
      'render_process_memory_bytes',
      'Resident memory of the render processes when they last answered',
      () => renderer.total(({ supervisor }) => supervisor.residentBytes),
    ],
    [
      'render_process_restarts_total',
      'Render processes that crashed, lost their device or were stuck',
      () => renderer.total(({ supervisor }) => supervisor.restarts),
    ],
  ];
}

function jobMetrics({ jobs, workforce }: Services): Metric[] {
  const { board, feed } = workforce;
  const workersByState = () => {
    const states = workforce.workers().map(({ state }) => state);
    const count = (wanted: string) => states.filter((state) => state === wanted).length;
    return Object.fromEntries(WORKER_STATES.map((state) => [state, count(state)]));
  };
  return [
    ['jobs', 'Stored jobs', () => jobs.census().jobs],
    [
      'jobs_stalled',
      '1 if there are unfinished jobs, and they cannot go on',
      () => Number(jobs.census().framesLeft > 0 && jobs.stalled !== null),
    ],
    [
      'job_frames_left',
      'Frames of unfinished jobs that have no outcome',
      () => jobs.census().framesLeft,
    ],
    ['job_frames_total', "Jobs' frames, wherever they were rendered", () => board.totals],
    [
      'job_longest_wait_seconds',
      'How long a frame that is due has waited for a worker',
      () => seconds(board.longestWaitMs),
    ],
    ['workers', 'Those who render the frames of jobs', workersByState],
    ['redis_up', '1 if Redis takes commands', () => feed && Number(feed.fault === undefined)],
  ];
}

function diskMetrics({ disk }: Services): Metric[] {
  return [
    [
      'disk_free_bytes',
      "Free space on the data folder's disk",
      async () => (await disk.measure()).free,
    ],
    [
      'disk_floor_bytes',
      'The free space that is left alone',
      async () => (await disk.measure()).floor,
    ],
    ['data_bytes', 'What counts against --max-data', () => disk.usedBytes],
  ];
}

/** Metrics that are read when they are scraped. */
export function observeState(app: Api, services: Services, registers: Registry[]): void {
  const metrics = [
    ...rendererMetrics(app, services),
    ...jobMetrics(services),
    ...diskMetrics(services),
  ];
  for (const [name, help, read] of metrics) {
    const options = {
      name: `pellucid_${name}`,
      help,
      labelNames: ['state'],
      registers,
      async collect() {
        const reading = await read();
        metric.reset();
        if (typeof reading === 'number' && Number.isFinite(reading)) metric.inc(reading);
        for (const [state, value] of Object.entries(reading ?? {})) metric.inc({ state }, value);
      },
    };
    const metric: Counter | Gauge = name.endsWith('_total')
      ? new Counter(options)
      : new Gauge(options);
  }
}
