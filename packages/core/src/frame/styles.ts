import { Memo } from '../scene/memo.ts';
import type { Material, Part, Scene } from '../scene/scene.ts';
import type { Shot } from '../scene/shot.ts';
import { type Arrangement, isDrawn } from '../scene/staging/arrangement.ts';
import { mirrors } from '../scene/transform.ts';
import { STYLE_FLAGS, STYLE_TEXELS } from './constants.ts';
import { drawAlike, FLAGS_WORD, Paints, paintKeyOf } from './paints.ts';
import type { Palette } from './palette.ts';
import type { Run } from './runs.ts';

const { LAYER, CULLS_BACK, MIRRORED, HIDDEN, PARTLY_REMOVED, STROKE, POINT, EDGE } = STYLE_FLAGS;

/** Consecutive parts that a render pass can draw at once. */
export interface Batch extends Run {
  firstPart: number;
  parts: Part[];
  /** One of theirs. All are textured, and are masks, if it is. */
  material: Material;
  cullsBackFaces: boolean;
  /** Whether they are lines or points. */
  strokes: boolean;
}

/** How a frame draws some consecutive parts. */
export interface Styles {
  firstPart: number;
  /** Their rows of scene/style.wesl. */
  words: Uint32Array;
  /** In the order of drawing, without what is hidden. */
  layers: Batch[];
  opaque: Batch[];
}

/** Makes the rows of a scene's table of styles, and makes them again only for a shot that changes them. */
export class Stylist {
  private readonly memo = new Memo<Arrangement, Styles>(2);
  private readonly paints: Paints;

  constructor(
    scene: Scene,
    private readonly materials: Material[],
    palette: Palette,
  ) {
    this.paints = new Paints(scene, palette);
  }

  /** Those of the scene's parts and of what its cut adds; and then those of the edges. */
  stylesFor(shot: Shot): Styles[] {
    const { arrangement, scene, request, effect, edges } = shot;
    const needs = this.materials.map((each) => Number(effect.needsAllFaces(each))).join('');
    const key = [needs, request.opacity, request.backfaces, paintKeyOf(shot)].join();
    const added = arrangement.cut?.addition.parts ?? [];
    const own = this.memo.get(arrangement, key, () =>
      this.make(shot, scene.parts.concat(added), 0),
    );
    const lines = edges.flatMap(({ parts }) => parts);
    return lines.length > 0
      ? [own, this.make(shot, lines, scene.parts.length + added.length)]
      : [own];
  }

  private make(shot: Shot, parts: Part[], firstPart: number): Styles {
    const words = new Uint32Array(4 * STYLE_TEXELS * parts.length);
    const rows = { words, floats: new Float32Array(words.buffer) };
    const styles: Styles = { firstPart, words, layers: [], opaque: [] };
    const order = parts.map((_, i) => i);
    // What remains of cut triangles is drawn in their part's turn.
    const turnOf = (i: number) => (parts[i].role === 'remains' ? parts[i].id + 0.5 : i);
    if (shot.arrangement.cut) order.sort((a, b) => turnOf(a) - turnOf(b));

    for (const i of order) {
      const part = parts[i];
      const { id, role, material, firstTriangle, triangleCount } = part;
      const at = 4 * STYLE_TEXELS * i;
      // Paints reads a mesh's colours from the scene's arrays, and what is cut has no others.
      const painted = role && id >= 0 ? { ...part, mesh: shot.scene.parts[id].mesh } : part;
      this.paints.write(rows, at, painted, shot);
      const flags = flagsOf(shot, part);
      words[at + FLAGS_WORD] |= flags;
      if (flags & HIDDEN) continue;

      const batches = flags & LAYER ? styles.layers : styles.opaque;
      const [cullsBackFaces, strokes] = [(flags & CULLS_BACK) !== 0, (flags & STROKE) !== 0];
      const last = batches.at(-1);
      const joins =
        last &&
        last.first + last.count === firstTriangle &&
        last.cullsBackFaces === cullsBackFaces &&
        last.strokes === strokes &&
        drawAlike(last.material, material);
      if (joins) {
        last.count += triangleCount;
        last.parts.push(part);
        continue;
      }
      const run = { first: firstTriangle, count: triangleCount };
      batches.push({
        ...run,
        firstPart: firstPart + i,
        parts: [part],
        material,
        cullsBackFaces,
        strokes,
      });
    }
    return styles;
  }
}

function flagsOf(shot: Shot, part: Part): number {
  const { id, role, mesh, transform } = part;
  const { arrangement } = shot;
  const isSurface = mesh.kind === 'triangles';
  return (
    (shot.isLayer(part) ? LAYER : 0) |
    (shot.cullsBackFaces(part) ? CULLS_BACK : 0) |
    (isSurface && transform && mirrors(transform) ? MIRRORED : 0) |
    (isDrawn(arrangement, part) ? 0 : HIDDEN) |
    (!role && arrangement.cut?.losses[id] ? PARTLY_REMOVED : 0) |
    (isSurface ? 0 : STROKE) |
    (mesh.kind === 'points' ? POINT : 0) |
    (role === 'edges' ? EDGE : 0)
  );
}
