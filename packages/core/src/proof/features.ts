// The other fields of a request, by both kinds of rasteriser, against `reference`.
import { shadingSchema } from '../protocol/shading.ts';
import { buildScene } from '../scene/build-scene.ts';
import { box, sphere } from '../scene/built-in/shapes.ts';
import { check, checkNearly } from './checks.ts';
import type { Case, Rig } from './rig.ts';
import { BLUE, type Fields, GREEN, paint, RED } from './scenes.ts';
import type { Subject } from './subjects.ts';

/** The code of surfaces is shared, so these stand for all methods. */
const SUBJECTS = ['s-buffer', 'auto one-pass compute', 'auto front-to-back render-pass'];

/** A casing with a ball in it, a bent line and three points. */
function assembly() {
  const corners = [-1.5, -1, 0.2, 0.1, 1.4, 0.5, 1.5, -0.6, -0.4];
  return buildScene([
    { ...paint(box([-1, -1, -1], [1, 1, 1]), BLUE, 0.4), name: 'casing' },
    { ...paint(sphere([0.3, 0.1, 0], 0.6, 6), RED, 1), name: 'ball' },
    { ...paint({ positions: corners, indices: [0, 1, 1, 2] }, GREEN, 0.8), kind: 'segments' },
    { ...paint({ positions: corners.toReversed(), indices: [0, 1, 2] }, RED, 1), kind: 'points' },
  ]);
}

const STAGED: Fields = {
  parts: [{ match: 'ball', opacity: 0.7, color: '#e0a020' }],
  sections: [{ point: [0.2, 0, 0.1], normal: [0.3, 0.2, 1] }],
  explode: 0.3,
  edges: true,
};

export function featureCases({ name: subject, method }: Subject): Case[] {
  if (!SUBJECTS.includes(subject)) return [];
  const requests: [string, Fields][] = [
    ['draws parts, a section, edges, lines and points', STAGED],
    ...shadingSchema.options
      .filter((shading) => shading !== 'lit' && shading !== 'unlit')
      .map((shading): [string, Fields] => [`shades with ${shading}`, { shading }]),
  ];
  return requests.map(([name, more]) => ({
    subject,
    name,
    keepsOrder: true,
    async run(rig: Rig) {
      const [scene, fields] = [rig.scene('assembly', assembly), { width: 80, height: 60, ...more }];
      const frame = await rig.draw(scene, { ...fields, method });
      check(frame.stats.exact, `not exact: ${frame.stats.reason}`);
      checkNearly(frame, await rig.reference(scene, fields));
    },
  }));
}
