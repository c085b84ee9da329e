import { PellucidClient } from '@pellucid/client';
import type { RenderRequest, Vec3 } from '@pellucid/core/protocol';
import { count } from '@pellucid/report';
import { offerSubject, type Subject } from '../subject.ts';
import { timeFrames } from '../timing.ts';
import { orbitCameras } from '../workload.ts';
import { type Duel, describeDuels, duel, withTwoServers } from './duel.ts';
import { instancedSheets } from './instances.ts';
import { type Findings, OPACITY, type SpeedOptions } from './options.ts';

const PARTS = 10_000;
const TRIANGLES_EACH = 200;

type Change = (frame: number) => Partial<RenderRequest>;

function sideOf(scene: string, frames: number, change: Change = () => ({})) {
  const cameras = orbitCameras(frames);
  return (frame: number) => ({ scene, opacity: OPACITY, camera: cameras[frame], ...change(frame) });
}

/** Through the middle, and a hundredth of the radius farther for each step. */
function sectionOf({ scene: { bounds, radius } }: Subject, steps: number): Partial<RenderRequest> {
  const point = bounds.min.map((low, i) => (low + bounds.max[i]) / 2 + (radius * steps) / 100);
  return { sections: [{ point: point as Vec3, normal: [0.1, 0, 1] }] };
}

async function measureModel(urls: string[], subject: Subject, { frames }: SpeedOptions) {
  const [scene] = await Promise.all(urls.map((url) => offerSubject(url, subject)));
  const plain = sideOf(scene, frames);
  const against = (change: Change) => duel(urls, [sideOf(scene, frames, change), plain], frames);
  const section = await against(() => sectionOf(subject, 0));
  const client = new PellucidClient({ url: urls[1] });
  const { timing } = await timeFrames([...orbitCameras(frames).keys()], (frame) =>
    client.pixel({ ...plain(frame), x: 512, y: 384 }),
  );
  return {
    'A capped section': section,
    'A capped section that moves at each frame': await against((frame) =>
      sectionOf(subject, frame + 1),
    ),
    Edges: await against(() => ({ edges: true })),
    'A pick, as a whole request': {
      ...section,
      ms: timing.medianMs,
      ratio: timing.medianMs / section.baselineMs,
    },
  };
}

async function measureAssembly(urls: string[], { frames }: SpeedOptions) {
  const upload = async (url: string, keep?: (instance: number) => boolean) => {
    const data = instancedSheets(PARTS, TRIANGLES_EACH, keep);
    return (await new PellucidClient({ url }).upload({ name: 'sheets.gltf', data })).id;
  };
  const isKept = (id: number) => id % 10 === 0;
  const [scene, , tenth] = await Promise.all([
    upload(urls[0]),
    upload(urls[1]),
    upload(urls[1], isKept),
  ]);
  const ids = Array.from({ length: PARTS }, (_, id) => id);
  const restyled: Change = (frame) => ({
    parts: [{ ids, color: `#8040${(16 + (frame % 200)).toString(16)}`, opacity: OPACITY }],
  });
  const tight: Change = (frame) => ({ camera: { ...orbitCameras(frames)[frame], fit: 'tight' } });
  const hidden: Change = (frame) => ({
    ...tight(frame),
    parts: [{ ids: ids.filter((id) => !isKept(id)), hide: true }],
  });
  return {
    [`Restyling ${count(PARTS)} parts at each frame, over a plain frame`]: await duel(
      urls,
      [sideOf(scene, frames, restyled), sideOf(scene, frames)],
      frames,
    ),
    'Nine tenths of them hidden, over a scene of the other tenth': await duel(
      urls,
      [sideOf(scene, frames, hidden), sideOf(tenth, frames, tight)],
      frames,
    ),
  };
}

/** What rules, sections, edges and picking cost beside a plain frame at 1024x768. */
export function measureParts(options: SpeedOptions): Promise<Findings> {
  return withTwoServers(options, async (urls) => {
    const models: Record<string, Record<string, Duel>> = {};
    for (const subject of options.subjects) {
      options.progress(`Cutting ${subject.name}`);
      models[subject.name] = await measureModel(urls, subject, options);
      for (const [name, each] of Object.entries(models[subject.name])) {
        options.print(`${subject.name}. ${name}: ${describeDuels([each])}`);
      }
    }
    const assembly = await measureAssembly(urls, options);
    const all = Object.values(models);
    const headlines: Findings['headlines'] = [
      ...Object.keys(all[0]).map((name): [string, string] => [
        `${name}, over a plain frame`,
        describeDuels(all.map((each) => each[name])),
      ]),
      ...Object.entries(assembly).map(([name, each]): [string, string] => [
        name,
        describeDuels([each]),
      ]),
    ];
    return { figures: { models, assembly }, headlines };
  });
}
