import { LINEAR_OF_BYTE } from '../../scene/color.ts';
import { BARE_COLOR, type Rgba } from '../../scene/scene.ts';
import type { LoadContext } from '../load-context.ts';
import { GLASS_ALPHA } from '../mesh/colors.ts';
import { quote } from '../messages.ts';
import { type Attributes, prefixed } from '../text/xml.ts';
import { type ModelPart, NO_PROPERTY, type Resource } from './model-part.ts';

/** A texture that lies over what is under it, or multiplies it. */
export interface Decal {
  id: number;
  multiplies: boolean;
}

/** What a property makes of one corner: a linear colour, under textures that share their UVs. */
export interface Paint {
  color: Rgba;
  decals: Decal[];
  uv: [number, number];
}

const plain = (color: Rgba): Paint => ({ color, decals: [], uv: [0, 0] });
const UNPAINTED = plain(BARE_COLOR);

const numbersIn = (text = '') => text.match(/\S+/g)?.map(Number) ?? [];

/** `top` laid over `under`, or multiplied with it. Neither is premultiplied. */
export function blend(under: Rgba, top: Rgba, multiplies: boolean): Rgba {
  if (multiplies) return under.map((value, i) => value * top[i]) as Rgba;
  const below = under[3] * (1 - top[3]);
  const alpha = top[3] + below;
  const channel = (i: number) => (alpha > 0 ? (top[i] * top[3] + under[i] * below) / alpha : 0);
  return [channel(0), channel(1), channel(2), alpha];
}

/** The colours and textures of one model part, as its triangles name them. */
export class Paints {
  private readonly part: ModelPart;
  private readonly context: LoadContext;
  private readonly known = new Map<Attributes, Paint>();

  constructor(part: ModelPart, context: LoadContext) {
    this.part = part;
    this.context = context;
  }

  /** The same object for the same property. */
  at(id: number, index: number): Paint {
    if (id === NO_PROPERTY) return UNPAINTED;
    const [group, entry] = this.find(id, index) ?? [];
    if (!group || !entry) return UNPAINTED;
    let paint = this.known.get(entry);
    if (!paint) {
      paint =
        group.kind === 'multiproperties' ? this.layered(group, entry) : this.single(group, entry);
      // CAD programs write an alpha of 0 for parts that are plainly meant to be seen.
      paint.color[3] ||= 1;
      this.known.set(entry, paint);
    }
    return paint;
  }

  private find(id: number, index: number): [Resource, Attributes] | undefined {
    const group = this.part.resources.get(id);
    const entry = group?.entries[index];
    if (group && entry) return [group, entry];
    this.context.warnOf(`${id}`, '3MF properties that are not defined are skipped, in the groups');
    return undefined;
  }

  private single(group: Resource, entry: Attributes): Paint {
    if (group.kind === 'texture2dgroup') {
      const decals = [{ id: Number(group.attributes.texid), multiplies: false }];
      return { color: [1, 1, 1, 1], decals, uv: [Number(entry.u), Number(entry.v)] };
    }
    return plain(
      group.kind === 'compositematerials' ? this.mixed(group, entry) : this.colorOf(group, entry),
    );
  }

  private colorOf(group: Resource, entry: Attributes): Rgba {
    const text = (entry.displaycolor ?? entry.color)?.trim();
    if (!text) {
      this.context.warnOf(group.kind, '3MF properties without a colour are skipped');
      return [...BARE_COLOR];
    }
    if (!/^#([\da-f]{2}){3,4}$/i.test(text)) {
      throw group.error(`${quote(text)} is not a colour such as "#FF8000"`);
    }
    const [red, green, blue, alpha = 255] = (text.match(/\w\w/g) ?? []).map((hex) =>
      Number.parseInt(hex, 16),
    );
    const look = prefixed({ ...group.attributes, ...entry }, 'displaypropertiesid');
    const isGlass = this.part.resources.get(Number(look))?.kind === 'translucentdisplayproperties';
    if (isGlass)
      this.context.warn('translucent materials are drawn see-through, with no refraction');
    const opacity = (alpha / 255) * (isGlass ? GLASS_ALPHA : 1);
    return [LINEAR_OF_BYTE[red], LINEAR_OF_BYTE[green], LINEAR_OF_BYTE[blue], opacity];
  }

  /** Base materials in the shares that a composite gives. */
  private mixed({ attributes }: Resource, entry: Attributes): Rgba {
    const indices = numbersIn(attributes.matindices);
    const sum = [0, 0, 0, 0];
    let total = 0;
    numbersIn(entry.values).forEach((share, i) => {
      const base = share > 0 && this.find(Number(attributes.matid), indices[i]);
      if (!base) return;
      for (const [channel, value] of this.colorOf(...base).entries()) sum[channel] += value * share;
      total += share;
    });
    return total > 0 && total < Infinity
      ? (sum.map((value) => value / total) as Rgba)
      : [...BARE_COLOR];
  }

  private layered({ attributes }: Resource, entry: Attributes): Paint {
    const indices = numbersIn(entry.pindices);
    const methods = attributes.blendmethods?.match(/\S+/g) ?? [];
    const paint = plain([1, 1, 1, 1]);
    numbersIn(attributes.pids).forEach((id, level) => {
      const found = this.find(id, indices[level] ?? 0);
      if (!found) return;
      const { color, decals, uv } = this.single(...found);
      const multiplies = methods[level - 1] === 'multiply';
      const isTextured = paint.decals.length > 0;
      if (isTextured && (decals.length === 0 || `${uv}` !== `${paint.uv}`)) {
        this.context.warn('3MF layers over a texture are skipped, unless they share its UVs');
      } else if (decals.length > 0) {
        paint.decals.push({ id: decals[0].id, multiplies });
        paint.uv = uv;
      } else if (level === 0) paint.color = [color[0], color[1], color[2], color[3] || 1];
      else paint.color = blend(paint.color, color, multiplies);
    });
    return paint;
  }
}
