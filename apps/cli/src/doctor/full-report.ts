import { arch, cpus, release, totalmem, type } from 'node:os';
import type { DeviceInfo } from '@pellucid/core';
import {
  type AdapterId,
  adapterIds,
  type CaseResult,
  describeDevice,
  findAdapter,
  proveAdapter,
} from '@pellucid/server';
import { version } from '../../../../package.json';

export interface ProofFlags {
  adapter?: AdapterId;
  card?: string;
  only?: string;
  repeats?: number;
}

/** A race may show once in many frames, and a GPU draws these in no time. */
export const DEFAULT_REPEATS = { hardware: 10, software: 2 };

/** The limits that decide which paths are taken. */
const LIMITS = [
  'maxStorageBuffersPerShaderStage',
  'maxStorageBufferBindingSize',
  'maxBufferSize',
  'maxComputeInvocationsPerWorkgroup',
  'maxComputeWorkgroupStorageSize',
];

const FAULTS_SHOWN = 5;

function describeSystem(device: DeviceInfo): string[] {
  const cores = cpus();
  return [
    `Pellucid  ${version}, on Node ${process.versions.node}`,
    `System    ${type()} ${release()} ${arch()}, ${cores.length} x ${cores[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`,
    `Adapter   ${describeDevice(device)}`,
    ...(device.hardwareRefused ? [`No GPU    ${device.hardwareRefused}`] : []),
    `Features  ${device.features.join(', ') || 'none'}`,
    `Limits    ${LIMITS.map((name) => `${name}=${device.limits[name]}`).join(' ')}`,
  ];
}

/** A line for one method, and one for each of its first faults. */
function describeSubject(results: CaseResult[]): string {
  const failed = results.filter(({ fault }) => fault !== null);
  const held = `${results.length - failed.length} of ${results.length}`;
  const faults = failed
    .slice(0, FAULTS_SHOWN)
    .map(({ name, shuffled, fault }) => `      ${name}${shuffled ? ', shuffled' : ''}: ${fault}`);
  return [
    `${failed.length > 0 ? 'FAIL' : 'ok  '}  ${results[0].subject.padEnd(32)}${held}`,
    ...faults,
    ...(failed.length > FAULTS_SHOWN ? [`      and ${failed.length - FAULTS_SHOWN} more`] : []),
  ].join('\n');
}

/** Proves the adapter that a server would use, printing as it goes. Throws unless all cases hold. */
export async function printFullReport({ only = '', card, ...flags }: ProofFlags): Promise<void> {
  const started = performance.now();
  const { adapter, device, child } = await findAdapter(
    flags.adapter ? [flags.adapter] : adapterIds,
    { card },
  );
  await child.stop();
  const repeats = flags.repeats ?? DEFAULT_REPEATS[device.software ? 'software' : 'hardware'];
  console.log(`${describeSystem(device).join('\n')}\nRepeats   ${repeats} of each frame\n`);

  const results: CaseResult[] = [];
  let unprinted: CaseResult[] = [];
  const wanted = ({ subject, name }: Pick<CaseResult, 'subject' | 'name'>) =>
    `${subject}: ${name}`.includes(only);
  for await (const result of proveAdapter({ adapter, card, repeats }, wanted)) {
    if (unprinted.length > 0 && unprinted[0].subject !== result.subject) {
      console.log(describeSubject(unprinted));
      unprinted = [];
    }
    unprinted.push(result);
    results.push(result);
  }
  if (results.length === 0) throw new Error(`no method or case has "${only}" in its name`);
  console.log(`${describeSubject(unprinted)}\n`);

  const failed = results.filter(({ fault }) => fault !== null).length;
  if (failed > 0) throw new Error(`${failed} of ${results.length} cases fail on this adapter`);
  const seconds = Math.round((performance.now() - started) / 1000);
  console.log(`All ${results.length} cases hold, in ${seconds} s.`);
}
