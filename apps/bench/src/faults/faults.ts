import { createHash } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { signalAll } from '../launched.ts';
import type { Cluster, Service } from './cluster.ts';

/** Numbers from 0 up to 1, the same for the same `name`. */
export function seededRandom(name: string): () => number {
  let drawn = 0;
  return () => createHash('sha256').update(`${name} ${drawn++}`).digest().readUInt32LE() / 2 ** 32;
}

/** Now and then a pause outlasts the time after which a worker counts as lost. */
const LONG_PAUSE = { share: 0.2, ms: 12_000 };

/** How long after an upload begins its parser is struck. */
const INTO_PARSE_MS = 120;

export interface Occasion {
  cluster: Cluster;
  random(): number;
  /** Begins an upload that takes a while to parse. */
  uploadLarge(): void;
}

export interface Fault {
  kind: string;
  /** Of two faults with the same target, the later waits for the earlier. */
  target: string;
  /** Resolves once it is over, and what it killed has been started again. */
  inflict(): Promise<void>;
}

type Maker = (occasion: Occasion) => Omit<Fault, 'kind'>;

const pick = <T>(choices: T[], random: () => number) =>
  choices[Math.floor(random() * choices.length)];

const lengthOf = (random: () => number) => 200 + 1800 * random();

function kill(service: Service, random: () => number): Omit<Fault, 'kind'> {
  const downMs = lengthOf(random) / 2;
  const inflict = async () => {
    await service.kill();
    await delay(downMs);
    await service.restart();
  };
  return { target: service.name, inflict };
}

async function pause(pids: number[], ms: number): Promise<void> {
  signalAll(pids, 'SIGSTOP');
  await delay(ms);
  signalAll(pids, 'SIGCONT');
}

async function busyParsers({ cluster, uploadLarge }: Occasion): Promise<number[]> {
  uploadLarge();
  await delay(INTO_PARSE_MS);
  return cluster.server.children('parser-process');
}

const renderers = ({ server, workers }: Cluster) => [server, ...workers];

const pauseOf =
  (
    choose: (occasion: Occasion) => [owner: Service, pids: () => number[] | Promise<number[]>],
  ): Maker =>
  (occasion) => {
    const [{ name }, pids] = choose(occasion);
    const { random } = occasion;
    const ms = random() < LONG_PAUSE.share ? LONG_PAUSE.ms : lengthOf(random);
    return { target: name, inflict: async () => pause(await pids(), ms) };
  };

const whole = (service: Service): [Service, () => number[]] => [service, () => service.pids];

const fill =
  (disk: 'data' | 'cache'): Maker =>
  ({ cluster: { disks, folders }, random }) => {
    const ms = 2 * lengthOf(random);
    return { target: disk, inflict: () => disks.whileFull(folders[disk], () => delay(ms)) };
  };

const MAKERS: Record<string, Maker> = {
  'kill the server': ({ cluster, random }) => kill(cluster.server, random),
  'kill a worker': ({ cluster, random }) => kill(pick(cluster.workers, random), random),
  'kill Redis': ({ cluster, random }) => kill(cluster.redis, random),
  'kill a render process': ({ cluster, random }) => {
    const owner = pick(renderers(cluster), random);
    const inflict = async () => signalAll(await owner.children('render-process'), 'SIGKILL');
    return { target: owner.name, inflict };
  },
  'kill the parsers': (occasion) => ({
    target: occasion.cluster.server.name,
    inflict: async () => signalAll(await busyParsers(occasion), 'SIGKILL'),
  }),
  'pause the server': pauseOf(({ cluster }) => whole(cluster.server)),
  'pause a worker': pauseOf(({ cluster, random }) => whole(pick(cluster.workers, random))),
  'pause Redis': pauseOf(({ cluster }) => whole(cluster.redis)),
  'pause a render process': pauseOf(({ cluster, random }) => {
    const owner = pick(renderers(cluster), random);
    return [owner, () => owner.children('render-process')];
  }),
  'pause the parsers': pauseOf((occasion) => [
    occasion.cluster.server,
    () => busyParsers(occasion),
  ]),
  "fill the server's disk": fill('data'),
  "fill a worker's disk": fill('cache'),
};

/** Every kind once in a random order, and again, until there are `count`. */
export function planFaults(count: number, occasion: Occasion): Fault[] {
  const kinds = Object.keys(MAKERS).filter(
    (kind) => occasion.cluster.disks.canFill || !kind.startsWith('fill'),
  );
  let left: string[] = [];
  return Array.from({ length: count }, () => {
    if (left.length === 0) left = [...kinds];
    const [kind] = left.splice(Math.floor(occasion.random() * left.length), 1);
    return { kind, ...MAKERS[kind](occasion) };
  });
}
