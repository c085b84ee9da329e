// Scenes that break other renderers. Their answers are worked out by hand, and owe nothing to
// `reference`, which must pass them too.
import { buildScene, type Mesh } from '../scene/build-scene.ts';
import { box } from '../scene/built-in/shapes.ts';
import { check, checkEqual, checkFilled, checkPixel } from './checks.ts';
import type { Case, Rig } from './rig.ts';
import { BLACK, BLUE, type Fields, FRONT, GREEN, paint, quad, RED, shuffled } from './scenes.ts';
import type { Subject } from './subjects.ts';

const ASKEW = { azimuth: 33, elevation: 21, zoom: 6 };

function leaning(z: number) {
  return { positions: [-2, -2, z, 2, -2, -z, 2, 2, -z, -2, 2, z], indices: [0, 1, 2, 0, 2, 3] };
}

function faintQuads(): Mesh[] {
  const quads = Array.from({ length: 1000 }, (_, i) => quad(-i / 100, BLACK, 0.002));
  return shuffled(quads, 1).map((mesh) => ({ ...mesh, material: quads[0].material }));
}

/** A quad over FRONT whose texture has red, half-clear green, blue and a hole in its quarters. */
function texturedQuad(): Mesh {
  const data = new Uint8Array([255, 0, 0, 255, 0, 255, 0, 128, 0, 0, 255, 255, 0, 0, 0, 0]);
  const mesh = quad(0, [1, 1, 1], 0.5, 1);
  const wrap = { wrapU: 'repeat', wrapV: 'repeat', filter: 'nearest' } as const;
  const colorTexture = { bitmap: { width: 2, height: 2, data }, ...wrap };
  const uvs = [0, 1, 0, 1, 1, 1, 1, 1, 1, 0, 1, 0, 0, 0, 0, 0];
  return { ...mesh, uvs, material: { ...mesh.material, colorTexture } };
}

/** For the methods that count their fragments. All must be exact on shallow scenes. */
export function knownAnswers(subject: Subject): Case[] {
  const { method, family } = subject;
  const peels = method.id.endsWith('depth-peeling');

  /** Gives undefined for a frame that lost fragments to a race, and says so. */
  async function draw(rig: Rig, name: string, build: () => Mesh[], more?: Fields, exact = true) {
    const scene = rig.scene(name, () => buildScene(build()));
    const frame = await rig.draw(scene, { ...FRONT, method, ...more });
    const { reason } = frame.stats;
    check(
      frame.stats.exact === (reason === null),
      `\`exact\` is at odds with the reason ${reason}`,
    );
    if (!frame.stats.exact && rig.mayRace(subject)) return undefined;
    check(frame.stats.exact === exact, exact ? `not exact: ${reason}` : 'it claims to be exact');
    return frame;
  }

  const cases: Omit<Case, 'subject'>[] = [
    {
      name: 'three quads blend by depth in all six file orders',
      keepsOrder: true,
      async run(rig) {
        const quads = [quad(1, RED, 0.5), quad(0, GREEN, 0.5), quad(-1, BLUE, 0.5)];
        for (const order of ['012', '021', '102', '120', '201', '210']) {
          const frame = await draw(rig, order, () => [...order].map((i) => quads[Number(i)]));
          if (frame) checkFilled(frame, [207, 165, 137]);
        }
      },
    },
    {
      name: 'quads that cross change order where they cross',
      async run(rig) {
        const crossing = () => [paint(leaning(1), RED, 0.5), paint(leaning(-1), BLUE, 0.5)];
        const frame = await draw(rig, 'crossing', crossing);
        if (!frame) return;
        checkPixel(frame, [225, 137, 188], 15);
        checkPixel(frame, [188, 137, 225], 16);
      },
    },
    {
      name: 'a nearly opaque quad hides those behind it',
      async run(rig) {
        const behind = [0, -1, -2, -3].map((z) => quad(z, BLUE, 0.99));
        const frame = await draw(rig, 'nearly opaque', () => [quad(1, RED, 0.99), ...behind]);
        if (frame) checkPixel(frame, [254, 0, 25]);
      },
    },
    ...[true, false].map((doubleSided) => ({
      name: `a closed ${doubleSided ? 'double' : 'single'}-sided box has no seams`,
      async run(rig: Rig) {
        const cube = () => [paint(box([-1, -1, -1], [1, 1, 1]), RED, 0.5, { doubleSided })];
        for (const camera of [FRONT.camera, { azimuth: 45, elevation: 30, zoom: 2.2 }]) {
          const frame = await draw(rig, `box ${doubleSided}`, cube, { camera });
          if (frame) checkFilled(frame, doubleSided ? [255, 137, 137] : [255, 188, 188]);
        }
      },
    })),
    {
      name: 'of coplanar quads the later is on top, whatever their sizes and the camera',
      keepsOrder: true,
      async run(rig) {
        // Buckets keep one fragment of each depth, and say so.
        const keepsTies = family !== 'buckets';
        const pair = () => [quad(0.3, RED, 0.5, 3), quad(0.3, BLUE, 0.5, 2.3)];
        for (const camera of [FRONT.camera, ASKEW]) {
          const frame = await draw(rig, 'coplanar', pair, { camera }, keepsTies);
          if (frame && keepsTies) checkFilled(frame, [188, 137, 225]);
        }
      },
    },
    {
      name: 'a transparent background gives straight alpha',
      keepsOrder: true,
      async run(rig) {
        const fields = { background: 'transparent' };
        const frame = await draw(rig, 'small quad', () => [quad(0, RED, 0.5, 0.5)], fields);
        if (!frame) return;
        checkPixel(frame, [255, 0, 0, 128]);
        checkEqual('the corner', [...frame.pixels.subarray(0, 4)], [0, 0, 0, 0]);
      },
    },
    {
      name: 'a thousand faint quads all count, or the frame says not',
      keepsOrder: true,
      slow: peels,
      async run(rig) {
        const exact = family === 'always-exact' || peels;
        const frame = await draw(rig, 'faint', faintQuads, { width: 2, height: 2 }, exact);
        if (!frame) return;
        checkEqual('`maxLayers`', frame.stats.maxLayers, 1000);
        checkEqual('whether all were stored', frame.stats.fragments.stored === 4000, exact);
        if (exact) checkFilled(frame, [103, 103, 103]);
      },
    },
    {
      name: 'a frame with nothing transparent has no trace of the one before',
      keepsOrder: true,
      async run(rig) {
        await draw(rig, 'two quads', () => [quad(1, RED, 0.5), quad(0, BLUE, 0.5)]);
        const frame = await draw(rig, 'opaque', () => [quad(0, GREEN, 1, 0.5)]);
        if (!frame) return;
        checkPixel(frame, [0, 255, 0]);
        checkPixel(frame, [255, 255, 255], 1, 1);
        checkEqual('`coveredPixels`', frame.stats.coveredPixels, 256);
        checkEqual('`fragments.generated`', frame.stats.fragments.generated, 0);
      },
    },
    {
      name: 'a transparent surface on an opaque one is drawn, and one behind it is culled',
      async run(rig) {
        const three = [quad(0.3, RED, 0.5, 3), quad(0.3, BLUE, 1, 2.3), quad(0.29, GREEN, 0.5, 3)];
        const frame = await draw(rig, 'decal', () => three, { camera: ASKEW });
        if (!frame) return;
        checkFilled(frame, [188, 0, 188]);
        const { generated, stored, culled, dropped } = frame.stats.fragments;
        const counts = [generated, stored, culled, dropped];
        checkEqual('generated, stored, culled and dropped', counts, [2048, 1024, 1024, 0]);
      },
    },
  ];
  // All methods but `auto` sample textures by the same code.
  if (['auto', 's-buffer', 'reference'].includes(method.id)) {
    cases.push({
      name: 'a texture gives a layer its colour and its alpha',
      keepsOrder: true,
      async run(rig) {
        const frame = await draw(rig, 'textured', () => [texturedQuad()]);
        if (!frame) return;
        checkPixel(frame, [255, 188, 188], 8, 8);
        checkPixel(frame, [224, 255, 224], 24, 8);
        checkPixel(frame, [255, 255, 255], 24, 24);
      },
    });
  }
  return cases.map((each) => ({ subject: subject.name, ...each }));
}
