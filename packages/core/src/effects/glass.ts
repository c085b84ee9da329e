import type { Outcome } from '../frame/outcome.ts';
import type { Vec3 } from '../protocol/index.ts';
import type { Glass, GlassBody } from '../scene/glass.ts';
import { Memo } from '../scene/memo.ts';
import { isClosed, shellsOf } from '../scene/parts/closure.ts';
import type { Part, Scene } from '../scene/scene.ts';
import type { Shot, Stage } from '../scene/shot.ts';
import { addScaled } from '../scene/vector.ts';
import { type Solid, solidOf } from './solid.ts';
import { isWhole, windingAtStart } from './winding.ts';

const hasVolume = ({ material, mesh }: Part) =>
  Boolean(material.physical?.volume) && mesh.kind === 'triangles';

/** The closed bodies of glass, and the parts that nearly enclose some. */
function findSolids(scene: Scene): (Solid & { closed: boolean })[] {
  const shells = new Map<Part[], boolean>();
  for (const part of scene.parts.filter(hasVolume)) {
    const shell = isClosed(scene, part.mesh) ? [part] : shellsOf(scene).get(part);
    if (shell?.every(hasVolume)) shells.set(shell, true);
    else shells.set([part], false);
  }
  return [...shells]
    .map(([parts, closed]) => ({ ...solidOf(scene, parts), closed }))
    .filter(({ closed, enclosing }) => closed || enclosing);
}

const found = new Memo<Scene, ReturnType<typeof findSolids>>();

function densityOf({ opacityOf }: Stage, part: Part): number {
  const { alphaMode, color } = part.material;
  return opacityOf(part) * (alphaMode === 'blend' ? color[3] : 1);
}

/** A ray must meet every face of a body to tell how far it goes within. */
function showsAllFaces(stage: Stage, { parts }: Solid): boolean {
  const shows = (part: Part) =>
    isWhole(stage, part) && part.material.alphaMode !== 'mask' && densityOf(stage, part) > 0;
  return stage.request.backfaces !== 'cull' && parts.every(shows);
}

export function setUpGlass(stage: Stage, isColored: boolean): Glass & { hasVolumes: boolean } {
  const bodies = new Map<number, GlassBody>();
  const start = { count: 0, absorption: [0, 0, 0] as Vec3 };
  const solids = found.get(stage.scene, null, () => findSolids(stage.scene));
  const measured = solids.map((solid) => {
    const { parts, orientation } = solid;
    const [first] = parts;
    const absorption = first.material.physical?.volume?.absorption ?? [0, 0, 0];
    const absorbs = parts.some(({ material }) =>
      material.physical?.volume?.absorption.some(Boolean),
    );
    const winding =
      isColored && absorbs && solid.closed && showsAllFaces(stage, solid)
        ? windingAtStart(stage, solid)
        : null;
    for (const part of parts)
      bodies.set(part.id, { orientation, density: winding === null ? 0 : densityOf(stage, part) });
    if (winding) {
      start.count += winding;
      start.absorption = addScaled(start.absorption, absorption, winding * densityOf(stage, first));
    }
    return Number(winding !== null);
  });
  const [key, hasVolumes] = [measured.join(''), measured.includes(1)];
  return { isColored, bodyOf: (part) => bodies.get(part.id), start, key, hasVolumes };
}

/** The outcome of a method that `whyUnordered` says cannot hand its layers over in order. */
export function withGlassLost({ effect }: Shot, outcome: Outcome, whyUnordered?: string): Outcome {
  if (!effect.glass || !whyUnordered) return outcome;
  const lost = `the colour and thickness of glass need all layers in order, and ${whyUnordered}`;
  return { ...outcome, reason: outcome.reason ? `${outcome.reason}; ${lost}` : lost };
}
