import { builtInScenes } from '@pellucid/core';
import { expect, test } from 'vitest';
import { describeConformance } from './testing/conformance.ts';
import { ALWAYS_EXACT } from './testing/methods.ts';
import { differences } from './testing/pixels.ts';

// The limits that WebGPU promises, among them 8 storage buffers and 4 storage textures to a stage.
const render = describeConformance({ defaultLimits: true });

const builtIn = (name) => builtInScenes.find(({ id }) => id === name).create();

test.each(ALWAYS_EXACT.filter((id) => id !== 'reference'))(
  '%s draws an effect with four samples',
  async (method) => {
    const [scene, fields] = [
      builtIn('shells'),
      { width: 24, height: 24, samples: 4, effect: 'translucency' },
    ];
    const frame = await render(scene, { ...fields, method });
    expect(differences(frame, await render(scene, { ...fields, method: 'reference' }))).toEqual([]);
  },
);
