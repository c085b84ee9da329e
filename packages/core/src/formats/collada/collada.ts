import type { Mesh } from '../../scene/build-scene.ts';
import type { LoadContext } from '../load-context.ts';
import { type Assembly, placeAssembly } from '../mesh/assembly.ts';
import { primitivesIn } from '../mesh/primitives.ts';
import { type Finish, meshesOf } from '../mesh/surface.ts';
import { areDoubled, oneSided } from '../mesh/twins.ts';
import { ANIMATIONS } from '../messages.ts';
import type { Model, ModelFile } from '../source.ts';
import type { XmlElement } from '../text/xml.ts';
import { Collada } from './document.ts';
import { loadFinish } from './effects.ts';
import { FACE_KINDS, LINE_KINDS, Primitives } from './primitives.ts';
import { transformOf } from './transforms.ts';

/** Makes the meshes that `<instance_geometry>` and `<instance_controller>` stand for. */
class Geometries {
  private readonly collada: Collada;
  private readonly context: LoadContext;
  private readonly primitives: Primitives;
  private readonly finishes = new Map<string, Finish | undefined>();
  /** By geometry and bound materials. */
  private readonly made = new Map<string, Mesh[]>();
  private triangles = 0;

  constructor(collada: Collada, context: LoadContext) {
    this.collada = collada;
    this.context = context;
    this.primitives = new Primitives(collada, context);
  }

  async meshesOf(geometry: XmlElement, instance: XmlElement): Promise<Mesh[]> {
    const bound = instance
      .all('bind_material', 'technique_common', 'instance_material')
      .map(({ attributes }) => [attributes.symbol, attributes.target] as const);
    const key = JSON.stringify([geometry.attributes.id, bound]);
    const meshes = this.made.get(key) ?? (await this.make(geometry, new Map(bound)));
    this.made.set(key, meshes);
    return meshes;
  }

  private async make(geometry: XmlElement, bound: Map<string | undefined, string | undefined>) {
    const name = geometry.attributes.name || geometry.attributes.id || 'mesh';
    const mesh = geometry.first('mesh');
    if (!mesh) this.context.warnOf(name, 'COLLADA geometry that is not a mesh is skipped');
    const meshes: Mesh[] = [];
    for (const primitive of mesh?.children ?? []) {
      const isDrawn = LINE_KINDS.includes(primitive.name)
        ? this.context.takesLines()
        : FACE_KINDS.includes(primitive.name);
      const surface = isDrawn && this.primitives.surfaceOf(primitive);
      if (!surface) continue;
      this.triangles += primitivesIn({ kind: surface.kind, indices: surface.positions.indices });
      this.context.check('maxTriangles', this.triangles);
      const { material } = primitive.attributes;
      const finish = await this.finishOf(
        bound.get(material) ?? material,
        surface.uvs !== undefined,
      );
      meshes.push(...meshesOf(surface, [{ name, firstTriangle: 0, finish }]));
    }
    const faces = meshes.filter(({ kind }) => kind === 'triangles');
    return faces.length > 1 && areDoubled(faces) ? meshes.map(oneSided) : meshes;
  }

  private async finishOf(url: string | undefined, hasUvs: boolean): Promise<Finish | undefined> {
    const material = this.collada.find('material', url);
    if (!material) {
      if (url?.includes('#'))
        this.context.warnOf(url, 'materials that are missing are drawn plain');
      return undefined;
    }
    const key = `${hasUvs} ${material.attributes.id}`;
    if (!this.finishes.has(key)) {
      this.finishes.set(key, await loadFinish(this.collada, material, hasUvs, this.context));
    }
    return this.finishes.get(key);
  }
}

/** The geometry under a skin, a morph, or a skin of a morph, and where the skin puts it. */
function controlled(collada: Collada, instance: XmlElement, context: LoadContext) {
  context.warn('skins are skipped: meshes are drawn in the pose that they were bound in');
  const controller = collada.follow(instance, 'url', 'controller');
  const skin = controller.first('skin');
  const morph = (collada.find('controller', skin?.attributes.source) ?? controller).first('morph');
  const geometry = collada.follow(morph ?? skin ?? controller, 'source', 'geometry');
  return { geometry, transform: skin && transformOf(skin, context) };
}

function sceneOf(collada: Collada): XmlElement {
  const { root } = collada;
  const instance = root.first('scene', 'instance_visual_scene');
  const scene = instance
    ? collada.follow(instance, 'url', 'visual_scene')
    : root.first('library_visual_scenes', 'visual_scene');
  if (!scene) throw root.error('the file has no <visual_scene>');
  return scene;
}

async function readNodes(collada: Collada, context: LoadContext): Promise<Assembly[]> {
  const geometries = new Geometries(collada, context);
  const nodes = new Map<XmlElement, Required<Assembly>>();
  const nodeOf = (element: XmlElement) => {
    const { name, id = '' } = element.attributes;
    const node = nodes.get(element) ?? {
      name: name || id,
      transform: transformOf(element, context),
      meshes: [],
      children: [],
    };
    nodes.set(element, node);
    return node;
  };
  const roots = sceneOf(collada).all('node').map(nodeOf);
  // The map grows while it is walked, so depth takes no recursion.
  for (const [element, node] of nodes) {
    for (const child of element.children) {
      const { url = '#' } = child.attributes;
      if (child.name === 'node') node.children.push(nodeOf(child));
      else if (!/^instance_(node|geometry|controller)$/.test(child.name)) continue;
      else if (url.indexOf('#') > 0) context.warnOf(url, 'what stands in other files is skipped');
      else if (child.name === 'instance_node')
        node.children.push(nodeOf(collada.follow(child, 'url', 'node')));
      else if (child.name === 'instance_geometry') {
        const meshes = await geometries.meshesOf(collada.follow(child, 'url', 'geometry'), child);
        context.checkParts(node.meshes.length + meshes.length);
        for (const mesh of meshes) node.meshes.push(mesh);
      } else {
        const { geometry, transform } = controlled(collada, child, context);
        node.children.push({ transform, meshes: await geometries.meshesOf(geometry, child) });
      }
    }
  }
  return roots;
}

/** A part for each primitive of each node of the scene. */
export async function readCollada(file: ModelFile, context: LoadContext): Promise<Model> {
  const collada = await Collada.open(file);
  const { root } = collada;
  if (root.first('library_animations', 'animation')) context.warn(ANIMATIONS);
  const axis = root.first('asset', 'up_axis')?.text.trim().toUpperCase();
  if (axis === 'X_UP') context.warn('X is up in the file, but is not drawn so');
  const unit = root.first('asset', 'unit');
  const metres = Number(unit?.attributes.meter?.replace(',', '.') ?? 1);
  if (!(metres > 0 && metres < Infinity)) throw (unit ?? root).error('<unit> has no valid "meter"');
  const meshes = placeAssembly(file, await readNodes(collada, context), context);
  return { meshes, metres, up: axis === 'Z_UP' ? 'z' : 'y' };
}
