import { PellucidClient } from '@pellucid/client';
import { bareMeshOf, plyOf } from '../peers/bare-mesh.ts';
import { type PeerProgram, withPeer } from '../peers/peer.ts';
import { savePicture } from '../pictures.ts';
import { withServer } from '../service.ts';
import type { Subject } from '../subject.ts';
import { orbitCameras } from '../workload.ts';
import type { SpeedOptions } from './options.ts';
import { type Contender, peerContender, type Result, race, serviceContender } from './race.ts';
import { AUTO, describeView, FOUR_SAMPLES, UNSORTED, type View } from './views.ts';

/** One model in one view, with each contender's result by its name. */
export interface Heat {
  model: string;
  view: View;
  results: Record<string, Result | undefined>;
}

const OWN_RIVALS = new Map([
  [UNSORTED, { method: 'unsorted' }],
  [FOUR_SAMPLES, { samples: 4 }],
] as const);

type Setting = Parameters<typeof withPeer>[1];

async function withPeers<T>(
  [first, ...rest]: PeerProgram[],
  setting: Setting,
  use: (contenders: Contender[]) => Promise<T>,
): Promise<T> {
  if (!first) return use([]);
  return withPeer(first, setting, (peer) =>
    withPeers(rest, setting, (others) => use([peerContender(peer), ...others])),
  );
}

async function raceModel(
  subject: Subject,
  views: View[],
  { urls, programs }: { urls: string[]; programs: PeerProgram[] },
  { frames, pictures, progress }: SpeedOptions,
): Promise<Heat[]> {
  const mesh = bareMeshOf(subject.scene);
  const file = { name: 'bare.ply', data: plyOf(mesh) };
  const clients = urls.map((url) => new PellucidClient({ url }));
  const [{ id: scene }] = await Promise.all(clients.map((client) => client.upload(file)));
  const heats: Heat[] = [];
  for (const view of views) {
    const { width, height, opacity, zoom, rivals } = view;
    progress(`Measuring ${subject.name}, ${describeView(view)}`);
    const request = { scene, opacity, backfaces: 'draw' } as const;
    const cameras = orbitCameras(frames).map((orbit) => ({ ...orbit, zoom }));
    const own = [...OWN_RIVALS]
      .filter(([name]) => rivals.includes(name))
      .map(([name, change]) => serviceContender(name, urls[1], { ...request, ...change }));
    const wanted = programs.filter(({ name }) => rivals.includes(name));
    await withPeers(wanted, { mesh, opacity }, async (peers) => {
      const contenders = [serviceContender(AUTO, urls[0], request), ...peers, ...own];
      heats.push({ model: subject.name, view, results: await race(contenders, view, cameras) });
      if (!pictures) return;
      const last = { width, height, camera: cameras[cameras.length - 1] };
      for (const { name, picture } of contenders) {
        await savePicture(pictures, [subject.name, describeView(view), name], await picture(last));
      }
    });
  }
  for (const client of clients) await client.deleteScene(scene);
  return heats;
}

/**
 * Races `auto` in each view of each model. It has a server to itself, so that its frames follow
 * one another as a viewer's do.
 */
export function raceViews(views: View[], programs: PeerProgram[], options: SpeedOptions) {
  return withServer(options, (own) =>
    withServer(options, async (other) => {
      const heats: Heat[] = [];
      const field = { urls: [own.url, other.url], programs };
      for (const subject of options.subjects) {
        heats.push(...(await raceModel(subject, views, field, options)));
      }
      return heats;
    }),
  );
}
