import { setTimeout as delay } from 'node:timers/promises';
import { count, formatTable } from '@pellucid/report';
import { thisMachine } from '../machine.ts';
import type { RunOptions } from '../run-options.ts';
import { withScratchFolder } from '../scratch.ts';
import type { ServerProcessOptions } from '../server-process.ts';
import { audit } from './audit.ts';
import { withCluster } from './cluster.ts';
import { type Fault, planFaults, seededRandom } from './faults.ts';
import { Users } from './users.ts';

type FaultsOptions = Pick<RunOptions, 'print' | 'progress'> &
  ServerProcessOptions & { faults: number; seed: number };

const FAULTS_AT_ONCE = 2;
const LONGEST_CALM_MS = 1500;
const PATIENCE_MS = 120_000;

async function inflictAll(faults: Fault[], random: () => number, progress: (line: string) => void) {
  const underWay = new Map<string, Promise<void>>();
  try {
    for (const [at, { kind, target, inflict }] of faults.entries()) {
      await underWay.get(target);
      if (underWay.size === FAULTS_AT_ONCE) await Promise.race(underWay.values());
      await delay(LONGEST_CALM_MS * random());
      progress(`${at + 1} of ${faults.length}: ${kind}`);
      const over = inflict().then(() => void underWay.delete(target));
      over.catch(() => {});
      underWay.set(target, over);
    }
    await Promise.all(underWay.values());
  } finally {
    await Promise.allSettled(underWay.values());
  }
}

/**
 * Kills, pauses and starves a cluster while users upload and run jobs, then checks all that they were
 * promised. The seed fixes the faults, but not what each happens to interrupt.
 */
export async function runFaultsBench(options: FaultsOptions) {
  const { seed, print, progress } = options;
  if (process.platform !== 'linux') throw new Error('the fault run needs Linux, and redis-server');
  const diskMegabytes = 64 + 2 * options.faults;
  return withScratchFolder((folder) =>
    withCluster({ ...options, folder, diskMegabytes }, async (cluster) => {
      if (!cluster.disks.canFill) print('No disk is filled: `unshare` may not mount one here.');
      const start = performance.now();
      const users = new Users(cluster.url, seededRandom(`users ${seed}`));
      const random = seededRandom(`faults ${seed}`);
      const uploadLarge = () => users.uploadLarge();
      const faults = planFaults(options.faults, { cluster, random, uploadLarge });
      await users.arrive();
      await inflictAll(faults, random, progress).catch(async (error) => {
        await users.leave(0);
        throw error;
      });
      await users.leave(PATIENCE_MS);
      const seconds = (performance.now() - start) / 1000;
      const findings = await audit(cluster, users);

      const totals = {
        faults: faults.length,
        uploads: users.uploads.length,
        jobs: users.jobs.length,
        frames: users.jobs.reduce((sum, { announced }) => sum + announced.length, 0),
        'requests sent again': users.retried.requests,
        'frames retried after a full disk': users.retried.frames,
        'things lost, doubled, cut short or left behind': findings.length,
      };
      const machine = thisMachine();
      const { cpu, cores, node } = machine;
      print(`${cpu}, ${cores} cores, Node ${node}; seed ${seed}, ${seconds.toFixed(0)} s`);
      print(
        formatTable<[string, number]>(
          [
            { title: 'Of', cell: ([what]) => what },
            { title: 'Count', cell: ([, total]) => count(total) },
          ],
          Object.entries(totals),
        ),
      );
      if (findings.length > 0) print(findings.join('\n'));
      return { machine, seed, seconds, faults: faults.map(({ kind }) => kind), totals, findings };
    }),
  );
}
