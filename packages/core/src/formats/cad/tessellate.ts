/// <reference path="./occt-import-js.d.ts" />
import type { Color, Node, Solid } from 'occt-import-js';
import type { Mesh } from '../../scene/build-scene.ts';
import { BARE_COLOR, createMaterial, type Rgba } from '../../scene/scene.ts';
import { byLibrary, quiet } from '../libraries.ts';
import type { LoadContext } from '../load-context.ts';
import { hasAlphaBelow, plainMaterial } from '../mesh/colors.ts';
import { shareCongruent } from '../mesh/congruent.ts';
import { invalidModel } from '../messages.ts';
import { stemOf } from '../paths.ts';
import type { ModelFile } from '../source.ts';
import { METRES } from '../units.ts';

/** What Open CASCADE calls a shape that the file does not name. */
const NAMELESS =
  /^(SOLID|SHELL|FACE|COMPOUND|COMPSOLID|NONE|Open CASCADE STEP translator.*|=>.*|)$/;

export const isNamed = (solid: Solid) => !NAMELESS.test(solid.name.trim());

export interface CadFile {
  format: 'STEP' | 'IGES';
  bytes: Uint8Array;
  metres: number | undefined;
  /** What a colour that the library gives stands for. */
  colorOf?(color: Color): Rgba;
  /** For the solids of a node that the library has flattened, the names down to each. */
  pathsUnder?(node: string, solids: Solid[]): string[][] | undefined;
}

function paintOf(solid: Solid, { colorOf = (color) => [...color, 1] }: CadFile) {
  const colors = solid.brep_faces.map((face) => {
    const color = face.color ?? solid.color;
    return color ? colorOf(color) : BARE_COLOR;
  });
  if (new Set(colors.map(String)).size <= 1)
    return { material: plainMaterial(colors[0] ?? BARE_COLOR) };
  const rgba = new Float32Array((solid.attributes.position.array.length / 3) * 4).fill(1);
  solid.brep_faces.forEach(({ first, last }, face) => {
    for (let corner = first * 3; corner < (last + 1) * 3; corner++) {
      rgba.set(colors[face], solid.index.array[corner] * 4);
    }
  });
  const alphaMode = hasAlphaBelow(rgba, 1) ? 'blend' : 'opaque';
  return { colors: rgba, material: createMaterial({ alphaMode }) };
}

/** Each solid with its names, outermost first. */
function* solidsUnder(
  node: Node,
  above: string[],
  all: Solid[],
  cad: CadFile,
): Generator<[Solid, string[]]> {
  const path = NAMELESS.test(node.name.trim()) ? above : [...above, node.name];
  const solids = node.meshes.map((index) => all[index]);
  const below = cad.pathsUnder?.(node.name, solids);
  for (const [i, solid] of solids.entries()) {
    const needsOwn = (solids.length > 1 || path === above) && solid.name !== node.name;
    yield [solid, [...path, ...(below?.[i] ?? (needsOwn && isNamed(solid) ? [solid.name] : []))]];
  }
  for (const child of node.children) yield* solidsUnder(child, path, all, cad);
}

/** A part for each solid and each loose shell, meshed by Open CASCADE, in the file's own unit. */
export async function tessellate(
  file: ModelFile,
  cad: CadFile,
  context: LoadContext,
): Promise<Mesh[]> {
  context.report('meshing');
  // A fresh module for each file: its heap never shrinks, and a broken file can leave it unusable.
  const occt = await (await import('occt-import-js')).default(quiet());
  const read = cad.format === 'STEP' ? occt.ReadStepFile : occt.ReadIgesFile;
  const result = byLibrary(file, `${cad.format} data`, () => read(cad.bytes, null));
  if (!result.success) {
    throw invalidModel(
      file,
      `its ${cad.format} data is damaged, or has no shapes; export it again`,
    );
  }
  context.check(
    'maxTriangles',
    result.meshes.reduce((sum, { index }) => sum + index.array.length / 3, 0),
  );
  const millimetres = (cad.metres ?? METRES.millimetre) / METRES.millimetre;
  const meshes = Array.from(
    solidsUnder(result.root, [], result.meshes, cad),
    ([solid, path]): Mesh => {
      const name = path.at(-1) ?? stemOf(file.path);
      context.check('maxNodeDepth', path.length);
      if (solid.brep_faces.some(({ first, last }) => last < first)) {
        context.warnOf(name, 'faces that could not be meshed are missing from');
      }
      const { position, normal } = solid.attributes;
      return {
        name,
        ancestors: path.slice(0, -1),
        positions: new Float64Array(position.array).map((value) => value / millimetres),
        normals:
          normal?.array.length === position.array.length
            ? new Float32Array(normal.array)
            : undefined,
        indices: new Uint32Array(solid.index.array),
        ...paintOf(solid, cad),
      };
    },
  );
  return shareCongruent(meshes);
}
