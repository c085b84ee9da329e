// What every method must do on scenes of no special shape, judged by `reference`.
import { buildScene } from '../scene/build-scene.ts';
import { sphere } from '../scene/built-in/shapes.ts';
import { seededRandom } from '../scene/random.ts';
import type { Rgba, Scene } from '../scene/scene.ts';
import {
  check,
  checkEqual,
  checkFilled,
  checkMatch,
  checkNearly,
  checkPixel,
  checkSame,
} from './checks.ts';
import type { Case, Rig } from './rig.ts';
import {
  BLUE,
  type Fields,
  FRONT,
  paint,
  quad,
  RED,
  SOUP_VIEWS,
  soup,
  stack,
  withTrianglesShuffled,
} from './scenes.ts';
import type { Subject } from './subjects.ts';

/** Around the switch to the heap, around the end of a round, and past any one shader's loops. */
const DEPTHS = [64, 65, 1024, 1025, 70_000];

/** Sheets in random order, half as many depths as there are sheets. */
function tiedSheets(layers: number): Scene {
  const random = seededRandom(layers);
  const sheets = Array.from({ length: layers }, (): [number, Rgba] => {
    const z = Math.floor(random() * layers * 0.5) / layers;
    return [z, [Number(z > 0.4), random(), Number(z < 0.3), (6 * random()) / layers]];
  });
  return buildScene([stack(sheets)]);
}

/** Small triangles, of which no two tie. */
const twoBalls = () =>
  buildScene([
    paint(sphere([0, 0, 0], 1, 9), RED, 0.4),
    paint(sphere([0.5, 0.1, 0], 0.8, 7), BLUE, 0.6),
  ]);

/** Balls of tiny triangles, packed so that most are hidden: work for `auto`'s culling. */
function crowd(): Scene {
  const random = seededRandom(1);
  const three = (low: number): [number, number, number] => [
    low + (1 - low) * random(),
    low + (1 - low) * random(),
    low + (1 - low) * random(),
  ];
  return buildScene(
    Array.from({ length: 80 }, (_, i) =>
      paint(sphere(three(-1), 0.5, 5), three(0), i % 8 ? 0.7 : 1),
    ),
  );
}

async function checkSoups(rig: Rig, subject: Subject, view: Fields): Promise<void> {
  for (const seed of [1, 2, 3]) {
    const scene = rig.scene(`soup ${seed}`, () => soup(seed));
    const fields = { width: 80, height: 60, ...view };
    const expected = await rig.reference(scene, fields);
    const frame = await rig.draw(scene, { ...fields, method: subject.method });
    const { exact, reason, fragments, maxLayers } = frame.stats;
    check(Number(expected.stats.maxLayers) > 1, 'the scene has no depth');
    if (exact) checkMatch(frame, expected, scene, fields);
    else check(Boolean(reason), 'it is not exact, and gives no reason');
    if (!subject.counts) continue;
    check(exact || subject.family === 'buckets' || rig.mayRace(subject), `not exact: ${reason}`);
    const { generated, stored, culled, dropped } = fragments;
    const sum = Number(stored) + Number(culled) + Number(dropped);
    checkEqual('stored + culled + dropped', sum, generated);
    const wanted = Number(expected.stats.fragments.generated);
    check(Math.abs(sum / wanted - 1) < 0.005, `${sum} fragments were generated, for ${wanted}`);
    const deepest = Number(expected.stats.maxLayers);
    check(Math.abs(Number(maxLayers) - deepest) <= 1, `${maxLayers} layers, for ${deepest}`);
  }
}

async function checkBands(rig: Rig, { method, counts }: Subject): Promise<void> {
  const scene = rig.scene('large soup', () => soup(4, 60));
  const fields = { width: 120, height: 12, opacity: 0.5, method, ...SOUP_VIEWS.inside };
  const whole = await rig.draw(scene, fields);
  const banded = await rig.draw(scene, fields, { inBands: true });
  const [one, many] = [whole.stats, banded.stats];
  if (rig.mustAgree(whole, banded)) {
    checkSame(banded, whole, 'the frame in one band');
    checkEqual('`fragments.stored`', many.fragments.stored, one.fragments.stored);
  }
  checkEqual('`fragments.generated`', many.fragments.generated, one.fragments.generated);
  checkEqual('`bands`, with room for all,', one.bands, 1);
  // The others store no fragments, so the budget does not concern them.
  if (!counts || method.id === 'depth-peeling') return;
  // A band of `auto` is at least a tile, of 16 pixels a side.
  check(many.bands >= (method.id === 'auto' ? 7 : fields.height), `only ${many.bands} bands`);
  check(Number(many.memoryBytes) < Number(one.memoryBytes), 'bands saved no memory');
}

function everyMethod(subject: Subject): Omit<Case, 'subject'>[] {
  return [
    ...Object.entries(SOUP_VIEWS).map(([name, view]) => ({
      name: `is right whenever it says exact: ${name}`,
      run: (rig: Rig) => checkSoups(rig, subject, view),
    })),
    {
      name: 'gives the same pixels and counts in many bands as in one',
      run: (rig) => checkBands(rig, subject),
    },
    {
      name: 'with four samples, leaves no seam along a shared edge and smooths an outline',
      keepsOrder: true,
      async run(rig) {
        // The quad ends halfway across the pixels of column 24.
        const scene = rig.scene('half a pixel', () => buildScene([quad(0, RED, 0.5, 17 / 32)]));
        const frame = await rig.draw(scene, { ...FRONT, method: subject.method, samples: 4 });
        checkFilled(frame, [255, 188, 188], 8);
        checkPixel(frame, [255, 225, 225], 24);
      },
    },
  ];
}

function alwaysExact({ method }: Subject): Omit<Case, 'subject'>[] {
  // A forced one pass ends in the same fall-back as plain `auto`.
  const depths = method.strategy === 'one-pass' ? [] : DEPTHS;
  return [
    ...depths.map((layers) => ({
      name: `orders ${layers} layers with many ties`,
      keepsOrder: true,
      slow: layers > 10_000,
      async run(rig: Rig) {
        const scene = rig.scene(`${layers} sheets`, () => tiedSheets(layers));
        const fields = { ...FRONT, width: 2, height: 1 };
        const frame = await rig.draw(scene, { ...fields, method });
        check(frame.stats.exact, `not exact: ${frame.stats.reason}`);
        checkEqual('`maxLayers`', frame.stats.maxLayers, layers);
        checkSame(frame, await rig.reference(scene, fields), '`reference`', 1);
      },
    })),
    {
      name: 'gives a scene without ties the same pixels in any order',
      keepsOrder: true,
      async run(rig) {
        const scene = rig.scene('two balls', twoBalls);
        const mixed = rig.scene('two balls, mixed', () => withTrianglesShuffled(scene));
        const fields = { width: 48, height: 40, method };
        checkSame(await rig.draw(mixed, fields), await rig.draw(scene, fields), 'the first order');
      },
    },
    {
      name: 'draws a crowd of small triangles, most of them hidden',
      async run(rig) {
        const [scene, fields] = [rig.scene('crowd', crowd), { width: 64, height: 48 }];
        const frame = await rig.draw(scene, { ...fields, method });
        check(frame.stats.exact, `not exact: ${frame.stats.reason}`);
        checkNearly(frame, await rig.reference(scene, fields));
      },
    },
  ];
}

export function conformance(subject: Subject): Case[] {
  const more = subject.family === 'always-exact' ? alwaysExact(subject) : [];
  return [...everyMethod(subject), ...more].map((each) => ({ subject: subject.name, ...each }));
}
