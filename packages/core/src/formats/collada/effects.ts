import type { Vec3 } from '../../protocol/index.ts';
import { srgbToLinear } from '../../scene/color.ts';
import { BARE_COLOR, createMaterial, type Texture, type Wrap } from '../../scene/scene.ts';
import type { LoadContext } from '../load-context.ts';
import { clamp01, isSeeThrough } from '../mesh/colors.ts';
import type { Finish } from '../mesh/surface.ts';
import type { XmlElement } from '../text/xml.ts';
import { type Collada, unescaped } from './document.ts';

const SHADERS = ['phong', 'blinn', 'lambert', 'constant'];

function wrapOf(mode: XmlElement | undefined): Wrap {
  const text = mode?.text.trim() ?? 'WRAP';
  if (text === 'MIRROR') return 'mirror-repeat';
  return text === 'CLAMP' || text === 'BORDER' ? 'clamp-to-edge' : 'repeat';
}

/** The common profile of one effect. */
class Effect {
  readonly shader: XmlElement | undefined;
  private readonly parameters: Map<string | undefined, XmlElement>;

  constructor(effect: XmlElement) {
    const technique = effect.first('profile_COMMON', 'technique');
    this.shader = technique?.children.find(({ name }) => SHADERS.includes(name));
    const scopes = [effect, effect.first('profile_COMMON'), technique];
    const parameters = scopes.flatMap((scope) => scope?.all('newparam') ?? []);
    this.parameters = new Map(parameters.map((own) => [own.attributes.sid, own]));
  }

  /** A slot's colour or number, which may stand in a parameter. */
  values(slot: string): number[] | undefined {
    const holder = this.shader?.first(slot);
    const reference = holder?.first('param')?.attributes.ref;
    const source = reference ? this.parameters.get(reference) : holder;
    const value = source?.children.find(({ name }) => /^(color|float[34]?)$/.test(name));
    return value && Array.from(value.numbers(), clamp01);
  }

  /** Through a sampler and a surface in version 1.4, a sampler in 1.5, or at once in some files. */
  textureOf(slot: string, collada: Collada) {
    const name = this.shader?.first(slot, 'texture')?.attributes.texture;
    if (name === undefined) return undefined;
    const sampler = this.parameters.get(name)?.first('sampler2D');
    const surface = this.parameters.get(sampler?.first('source')?.text.trim() ?? name);
    const id =
      sampler?.first('instance_image')?.attributes.url ??
      surface?.first('surface', 'init_from')?.text;
    const source = collada.find('image', id ?? name)?.first('init_from');
    const path = (source?.first('ref') ?? source)?.text.trim() ?? name;
    return {
      path,
      wrapU: wrapOf(sampler?.first('wrap_s')),
      wrapV: wrapOf(sampler?.first('wrap_t')),
    };
  }

  /** Exporters disagree on which end is clear. None means invisible, so 0 is taken for opaque. */
  opacity(): number {
    const [red = 1, green = 1, blue = 1, alpha = 1] = this.values('transparent') ?? [];
    const [factor = 1] = this.values('transparency') ?? [];
    const slot = this.shader?.first('transparent');
    const mode = slot?.attributes.opaque ?? 'A_ONE';
    const share =
      factor * (mode.startsWith('RGB') ? 0.2127 * red + 0.7152 * green + 0.0721 * blue : alpha);
    const stated = mode.endsWith('ZERO') ? 1 - share : share;
    const isStated = stated > 1e-4 && stated < 1 - 1e-4;
    return isStated ? stated : this.values('diffuse')?.[3] || 1;
  }
}

/** A `<material>` as ours, with its textures if its faces have UVs. */
export async function loadFinish(
  collada: Collada,
  source: XmlElement,
  hasUvs: boolean,
  context: LoadContext,
): Promise<Finish | undefined> {
  const element = collada.find('effect', source.first('instance_effect')?.attributes.url);
  const effect = element && new Effect(element);
  if (!effect?.shader) {
    const { name, id = '' } = source.attributes;
    context.warnOf(name ?? id, 'materials without a common COLLADA effect are drawn plain');
    return undefined;
  }
  const loadTexture = async (slot: string): Promise<Texture | null> => {
    const map = effect.textureOf(slot, collada);
    if (!map) return null;
    const { path, wrapU, wrapV } = map;
    if (!hasUvs) return context.skipTexture(path, 'its faces have no UVs');
    const [image] = [unescaped(path), path].flatMap(
      (name) => context.find(source.file, name) ?? [],
    );
    const bitmap = await context.bitmap(unescaped(path), image?.bytes);
    return bitmap && { bitmap, wrapU, wrapV, filter: 'linear' };
  };
  const colorOf = (slot: string) => {
    const values = effect.values(slot);
    if (!values || values.length < 3) return undefined;
    return values
      .slice(0, 3)
      .map((value) => (collada.isLinear ? value : srgbToLinear(value))) as Vec3;
  };
  // A constant shader has its whole colour as emission.
  const unlit = effect.shader.name === 'constant';
  const base = unlit ? 'emission' : 'diffuse';
  const colorTexture = await loadTexture(base);
  const emissiveTexture = unlit ? null : await loadTexture('emission');
  const mask = effect.textureOf('transparent', collada)?.path;
  if (mask && mask !== effect.textureOf(base, collada)?.path) {
    context.skipTexture(mask, "only the colour texture's own alpha is used");
  }
  const [red, green, blue] = colorTexture ? [1, 1, 1] : (colorOf(base) ?? BARE_COLOR);
  const opacity = effect.opacity();
  const material = createMaterial({
    color: [red, green, blue, opacity],
    colorTexture,
    emissive: emissiveTexture ? [1, 1, 1] : (!unlit && colorOf('emission')) || [0, 0, 0],
    emissiveTexture,
    alphaMode: opacity < 1 || isSeeThrough(colorTexture?.bitmap) ? 'blend' : 'opaque',
    unlit: unlit && (colorTexture !== null || colorOf(base) !== undefined),
  });
  return { material, hidesVertexColors: colorTexture !== null };
}
