import type { Shading } from '@pellucid/core/protocol';
import { offerSubject } from '../subject.ts';
import { orbitCameras } from '../workload.ts';
import { type Duel, describeDuels, duel, withTwoServers } from './duel.ts';
import { type Findings, OPACITY, type SpeedOptions } from './options.ts';

const OPACITIES = [OPACITY, 1];

/** What `pbr` costs over `lit` at 1024x768, see-through and as the model has it. */
export function measureShadings(options: SpeedOptions): Promise<Findings> {
  const { frames, subjects } = options;
  const cameras = orbitCameras(frames);
  return withTwoServers(options, async (urls) => {
    const figures: Record<string, Record<number, Duel>> = {};
    for (const subject of subjects) {
      options.progress(`Shading ${subject.name}`);
      const [scene] = await Promise.all(urls.map((url) => offerSubject(url, subject)));
      figures[subject.name] = {};
      for (const opacity of OPACITIES) {
        const sideOf = (shading: Shading) => (frame: number) => ({
          scene,
          shading,
          opacity,
          camera: cameras[frame],
        });
        const result = await duel(urls, [sideOf('pbr'), sideOf('lit')], frames);
        figures[subject.name][opacity] = result;
        options.print(
          `${subject.name}. pbr over lit at opacity ${opacity}: ${describeDuels([result])}`,
        );
      }
    }
    const headlines = OPACITIES.map((opacity): [string, string] => [
      `pbr over lit, at opacity ${opacity}`,
      describeDuels(Object.values(figures).map((each) => each[opacity])),
    ]);
    return { figures, headlines };
  });
}
