import { areaOf } from '../frame/bands.ts';
import { ZERO } from '../frame/passes.ts';
import { countLayers, survey, surveyedOutcome } from '../frame/survey.ts';
import { defineMethod } from './method.ts';
import { peelingParams } from './stages/peeling.ts';

export const depthPeeling = defineMethod({
  id: 'depth-peeling',
  title: 'Depth peeling',
  family: 'exact-with-room',
  summary: 'Memory that does not grow with depth, for a geometry pass each layer.',
  source: 'Everitt, "Interactive Order-Independent Transparency"',
  departures: [
    'Layers are peeled by depth and then by triangle, so that coplanar ones are kept.',
    'A first pass counts the layers, in place of a last one that finds none left.',
  ],
  params: peelingParams,
  // Few enough pixels in a strip that their composites fit one binding.
  attachmentBytes: ({ effect }) => 4 * effect.compositeBytes,

  async render(frame, { maxPasses = Infinity }) {
    await countLayers(frame);
    const deepest = (await frame.readTally('layerTally')).reduce((a, b) => Math.max(a, b));
    const bytes = frame.shot.effect.compositeBytes * areaOf(frame.whole);
    const composites = frame.zeroed('composites', bytes);
    const layers = ['even layer', 'odd layer'].map((name) => frame.target(name, 'rgba32uint'));
    const depths = frame.target('peeled depths', 'depth32float');

    for (let pass = 0; pass < Math.min(deepest, maxPasses); pass++) {
      const [target, last] = pass % 2 === 0 ? layers : layers.toReversed();
      await frame.draw({
        name: 'peel',
        shader: 'depth_peeling/peel',
        shades: true,
        args: [pass],
        resources: { peeled: last },
        colors: [{ target, clear: ZERO }],
        depth: { target: depths, clear: 1, compare: 'less-equal' },
      });
      const resources = { peeled: target, composites };
      await frame.compute({ name: 'blend', shader: 'depth_peeling/blend', resources });
    }
    await frame.compute({
      name: 'resolve',
      shader: 'depth_peeling/finish',
      resources: { composites },
    });
    return surveyedOutcome(await survey(frame), 1, `it takes ${deepest} passes; raise maxPasses`);
  },
});
