import { peakMemory } from '../peak-memory.ts';
import { type Measurement, summarize } from '../timing.ts';
import type { Workload } from '../workload.ts';
import { bareMeshOf } from './bare-mesh.ts';
import { type PeerProgram, withPeer } from './peer.ts';

/** Times a peer by itself, in a fresh process. */
export function measurePeer(program: PeerProgram, workload: Workload): Promise<Measurement> {
  const { subject, width, height, opacity, cameras } = workload;
  const shots = cameras.map((camera) => ({ width, height, camera }));
  return withPeer(program, { mesh: bareMeshOf(subject.scene), opacity }, async (peer) => {
    const timings = [];
    for (let variant = 0; variant < program.variants; variant++) {
      const allMs = [];
      for (const shot of shots) allMs.push(await peer.draw(shot, variant));
      timings.push(summarize(allMs));
    }
    return {
      renderer: program.name,
      ...timings.sort((a, b) => a.medianMs - b.medianMs)[0],
      exact: program.exact,
      geometryPasses: 1,
      peakBytes: await peakMemory(peer.processId),
      device: peer.device,
      picture: await peer.picture(shots[shots.length - 1]),
    };
  });
}
