import type { Mesh } from '../../scene/build-scene.ts';
import { LINEAR_OF_BYTE, linearToSrgb } from '../../scene/color.ts';
import { type Bitmap, createMaterial, type Rgba, type Wrap } from '../../scene/scene.ts';
import type { LoadContext } from '../load-context.ts';
import { isSeeThrough, plainMaterial } from '../mesh/colors.ts';
import { combine } from '../mesh/combine-bitmaps.ts';
import { pick } from '../mesh/indexing.ts';
import { type Finish, meshesOf, type Run } from '../mesh/surface.ts';
import type { ModelObject, ModelPart } from './model-part.ts';
import type { Package } from './package.ts';
import { blend, type Paint, Paints } from './paints.ts';

function wrapOf(style = 'wrap'): Wrap {
  if (style === 'wrap') return 'repeat';
  return style === 'mirror' ? 'mirror-repeat' : 'clamp-to-edge';
}

const linearOf = ([r, g, b, a]: Uint8Array): Rgba => [
  LINEAR_OF_BYTE[r],
  LINEAR_OF_BYTE[g],
  LINEAR_OF_BYTE[b],
  a / 255,
];

function store(color: Rgba, texel: Uint8Array): Uint8Array {
  for (let i = 0; i < 4; i++)
    texel[i] = Math.round(255 * (i < 3 ? linearToSrgb(color[i]) : color[i]));
  return texel;
}

/** Makes the meshes of one model part's objects. */
export class ObjectMeshes {
  private readonly archive: Package;
  private readonly part: ModelPart;
  private readonly context: LoadContext;
  private readonly paints: Paints;
  private readonly finishes = new Map<string, Finish | undefined>();

  constructor(archive: Package, part: ModelPart, context: LoadContext) {
    this.archive = archive;
    this.part = part;
    this.context = context;
    this.paints = new Paints(part, context);
  }

  /** One mesh, or one for each set of textures. */
  async of(object: ModelObject, name: string): Promise<Mesh[]> {
    const properties = object.properties.toArray();
    const numbers = new Map<Paint, number>();
    const painted = new Uint32Array(object.corners.length).map((_, corner) => {
      const row = Math.floor(corner / 3) * 4;
      const paint = this.paints.at(properties[row], properties[row + 1 + (corner % 3)]);
      return numbers.get(paint) ?? numbers.set(paint, numbers.size).size - 1;
    });
    const palette = [...numbers.keys()];
    const finishes: (Finish | undefined)[] = [];
    for (const paint of palette) finishes.push(await this.finishOf(paint));
    const positions = { values: object.positions.toArray(), indices: object.corners.toArray() };
    if (palette.length === 1 && !finishes[0]) {
      const finish = { material: plainMaterial(palette[0].color) };
      return meshesOf({ positions }, [{ name, firstTriangle: 0, finish }]);
    }

    // Triangles are gathered by texture, or a logo would cut an object into thousands of parts.
    const groups = new Map<Finish | undefined, number[]>();
    for (let corner = 0; corner < painted.length; corner += 3) {
      const finish = finishes[painted[corner]];
      const group = groups.get(finish) ?? [];
      group.push(corner, corner + 1, corner + 2);
      groups.set(finish, group);
    }
    const order = new Uint32Array(painted.length);
    const runs: Run[] = [];
    let at = 0;
    for (const [finish, corners] of groups) {
      runs.push({ name, firstTriangle: at / 3, finish });
      order.set(corners, at);
      at += corners.length;
    }
    const indices = pick(painted, order);
    const colors = palette.flatMap(({ color }, i) => (finishes[i] ? [1, 1, 1, 1] : color));
    const surface = {
      positions: { ...positions, indices: pick(positions.indices, order) },
      colors: { values: Float32Array.from(colors), indices },
      uvs: { values: Float32Array.from(palette.flatMap(({ uv }) => uv)), indices },
    };
    return meshesOf(surface, runs);
  }

  private async finishOf(paint: Paint): Promise<Finish | undefined> {
    if (paint.decals.length === 0) return undefined;
    const key = JSON.stringify([paint.color, paint.decals]);
    if (!this.finishes.has(key)) this.finishes.set(key, await this.bake(paint));
    return this.finishes.get(key);
  }

  /** One texture of a paint's colour and all that lies over it. */
  private async bake({ color, decals }: Paint): Promise<Finish | undefined> {
    const { context } = this;
    const ground: Bitmap = { width: 1, height: 1, data: store(color, new Uint8Array(4)) };
    const attributesOf = (id: number) => this.part.resources.get(id)?.attributes ?? {};
    let bitmap = ground;
    for (const { id, multiplies } of decals) {
      const { path = `${id}` } = attributesOf(id);
      const image = await context.bitmap(path, this.archive.find(path)?.bytes);
      if (!image) continue;
      const lay = (texel: Uint8Array, top: Uint8Array) => {
        if (top[3] === 255 && !multiplies) texel.set(top);
        else if (top[3] > 0 || multiplies)
          store(blend(linearOf(texel), linearOf(top), multiplies), texel);
      };
      const coversAll = !multiplies && !isSeeThrough(image);
      bitmap = coversAll ? image : combine(bitmap, image, `${multiplies}`, lay, context);
    }
    if (bitmap === ground) return undefined;
    const { tilestyleu, tilestylev, filter } = attributesOf(decals[0].id);
    const material = createMaterial({
      colorTexture: {
        bitmap,
        wrapU: wrapOf(tilestyleu),
        wrapV: wrapOf(tilestylev),
        filter: filter === 'nearest' ? filter : 'linear',
      },
      alphaMode: isSeeThrough(bitmap) ? 'blend' : 'opaque',
    });
    return { material, hidesVertexColors: true };
  }
}
