// Every effect: by every method that takes it against `reference`, and in closed form.
import { chooseMethod } from '../methods/index.ts';
import { describeEffects, type Vec3 } from '../protocol/index.ts';
import { buildScene } from '../scene/build-scene.ts';
import { box, sphere } from '../scene/built-in/shapes.ts';
import { check, checkFilled, checkMatch, checkSame, toBytes } from './checks.ts';
import type { Case, Rig } from './rig.ts';
import { BLUE, type Fields, FRONT, paint, RED } from './scenes.ts';
import type { Subject } from './subjects.ts';

const TEAL: Vec3 = [0.2, 0.5, 0.7];

/** A box between two values of z, wider than the view. */
const slab = (name: string, far: number, near: number, rgb: Vec3) => ({
  ...paint(box([-9, -9, far], [9, 9, near]), rgb, 1),
  name,
});

/** A ball sunk into a box. No layer is far from the first, so every method has room for them. */
const twoSolids = () =>
  buildScene([
    { ...paint(box([-1, -1, -1], [1, 1, 1]), TEAL, 1), name: 'a' },
    { ...paint(sphere([0.7, 0.6, 0.8], 0.9, 6), RED, 1), name: 'b' },
  ]);

function inClosedForm({ method }: Subject): Omit<Case, 'subject'>[] {
  return [
    {
      name: 'translucency: a slab absorbs by its thickness',
      async run(rig) {
        const scene = rig.scene('slab', () => buildScene([slab('slab', 0, 1.5, TEAL)]));
        const effect = { id: 'translucency', distance: 1, surface: 0 } as const;
        const frame = await rig.draw(scene, { ...FRONT, method, effect });
        checkFilled(frame, toBytes(TEAL.map((channel) => channel ** 1.5)));
      },
    },
    {
      name: 'csg: a difference shows the cut face, then the back',
      async run(rig) {
        const slabs = [slab('a', 0, 2, RED), slab('b', 1, 3, BLUE)];
        const scene = rig.scene('two slabs', () => buildScene(slabs));
        const effect = { id: 'csg', operation: 'difference', a: 'a', b: 'b' } as const;
        const frame = await rig.draw(scene, { ...FRONT, method, effect, opacity: 0.5 });
        checkFilled(frame, toBytes([0.5, 0.25, 0.75]));
      },
    },
  ];
}

async function checkEffect(rig: Rig, subject: Subject, fields: Fields): Promise<void> {
  const scene = rig.scene('two solids', twoSolids);
  const frame = await rig.draw(scene, { ...fields, method: subject.method });
  const { exact, reason } = frame.stats;
  check(exact || subject.family === 'buckets' || rig.mayRace(subject), `not exact: ${reason}`);
  if (!exact) return;
  const expected = await rig.reference(scene, fields);
  if (fields.samples === 4) checkSame(frame, expected, '`reference`', 1);
  else checkMatch(frame, expected, scene, fields);
}

function againstReference(subject: Subject): Omit<Case, 'subject'>[] {
  const { method, params } = chooseMethod(subject.method);
  if (method.id === 'reference' || method.whyUnordered?.(params)) return [];
  const ids = describeEffects().map(({ id }) => id as NonNullable<Fields['effect']>);
  const cases = ids
    .filter((effect) => effect !== 'transparency')
    .map((effect) => {
      // A shuffle reorders the parts, and with them the operands that CSG takes unasked.
      const chosen = effect === 'csg' ? ({ id: effect, a: 'a', b: 'b' } as const) : effect;
      const fields = { width: 64, height: 48, opacity: 0.6, effect: chosen };
      return {
        name: `${effect}: is right whenever it says exact`,
        run: (rig: Rig) => checkEffect(rig, subject, fields),
      };
    });
  if (subject.family !== 'always-exact') return cases;
  const sampled = { width: 24, height: 24, samples: 4, effect: 'translucency' } as const;
  return [
    ...cases,
    { name: 'draws an effect with four samples', run: (rig) => checkEffect(rig, subject, sampled) },
  ];
}

export function effectCases(subject: Subject): Case[] {
  // Effects take one path through `auto`, whichever is forced.
  if (subject.method.strategy) return [];
  const closed = ['auto', 'reference'].includes(subject.name) ? inClosedForm(subject) : [];
  return [...closed, ...againstReference(subject)].map((each) => ({
    subject: subject.name,
    ...each,
  }));
}
