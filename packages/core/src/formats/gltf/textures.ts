import { type Texture as GltfTexture, TextureInfo } from '@gltf-transform/core';
import type { Transform } from '@gltf-transform/extensions';
import type { PlacedTexture, Rgba, Texture, Wrap } from '../../scene/material.ts';
import { meanTexel } from '../../scene/mean-color.ts';
import type { LoadContext } from '../load-context.ts';
import { bakeUvs, type UvMatrix, type UvSource } from '../mesh/uvs.ts';
import type { Vertices } from './vertices.ts';

/** A texture, and the coordinates that it is read with. */
export interface Mapped extends UvSource {
  texture: Texture;
  /** The attribute that they come from. */
  attribute: string;
}

const IDENTITY: UvMatrix = [1, 0, 0, 0, 1, 0];

function wrapOf(mode: number): Wrap {
  if (mode === TextureInfo.WrapMode.CLAMP_TO_EDGE) return 'clamp-to-edge';
  return mode === TextureInfo.WrapMode.MIRRORED_REPEAT ? 'mirror-repeat' : 'repeat';
}

/** Scales, then rotates, then shifts, as KHR_texture_transform has it. */
function uvMatrix(transform: Transform | null): UvMatrix {
  const [u, v] = transform?.getOffset() ?? [0, 0];
  const [scaleU, scaleV] = transform?.getScale() ?? [1, 1];
  const cos = Math.cos(transform?.getRotation() ?? 0);
  const sin = Math.sin(transform?.getRotation() ?? 0);
  return [cos * scaleU, sin * scaleV, u, -sin * scaleU, cos * scaleV, v];
}

/** The matrix that takes what `done` gives to what `wanted` would; none if `done` has lost a direction. */
function remainder(wanted: UvMatrix, done: UvMatrix): UvMatrix | undefined {
  if (wanted.every((value, i) => value === done[i])) return IDENTITY;
  const [a, b, u, c, d, v] = done;
  const area = a * d - b * c;
  if (area === 0) return undefined;
  const row = ([x, y, shift]: number[]) => {
    const [ofU, ofV] = [(x * d - y * c) / area, (y * a - x * b) / area];
    return [ofU, ofV, shift - ofU * u - ofV * v];
  };
  return [...row(wanted), ...row(wanted.slice(3))] as UvMatrix;
}

/** Reads one primitive's textures, and shares out the two pairs of uvs that its vertices can carry. */
export class TextureReader {
  private readonly pairs: (Mapped | undefined)[] = [undefined, undefined];
  /** Whether the second pair only repeats the first, for the emissive texture. */
  private isSecondSpare = false;
  private readonly attributes = new Map<string, Float64Array | undefined>();
  emissiveSet: 0 | 1 = 1;

  constructor(
    private readonly vertices: Vertices,
    private readonly context: LoadContext,
  ) {}

  /** `isMap` says that only `pbr` reads it. */
  async load(
    image: GltfTexture | null | undefined,
    info: TextureInfo | null | undefined,
    isMap = false,
  ): Promise<Mapped | null> {
    if (!image || !info) return null;
    const { context, attributes } = this;
    const transform = info.getExtension<Transform>('KHR_texture_transform');
    const attribute = `TEXCOORD_${transform?.getTexCoord() ?? info.getTexCoord()}`;
    const coordinates = attributes.get(attribute) ?? this.vertices.read(attribute, 2);
    attributes.set(attribute, coordinates);
    if (!coordinates) return context.skipTexture(image.getName(), `a mesh has no ${attribute}`);
    const [name, bytes] = [image.getName(), image.getImage() ?? undefined];
    const bitmap = await (isMap ? context.mapBitmap(name, bytes) : context.bitmap(name, bytes));
    if (!bitmap) return null;
    const filter = info.getMagFilter() === TextureInfo.MagFilter.NEAREST ? 'nearest' : 'linear';
    const [wrapU, wrapV] = [info.getWrapS(), info.getWrapT()].map(wrapOf);
    const texture = { bitmap, wrapU, wrapV, filter } as const;
    return { texture, coordinates, attribute, matrix: uvMatrix(transform) };
  }

  /** Gives the first pair to the colour texture, and the second to the emissive one. */
  reserve(color: Mapped | null, emissive: Mapped | null): void {
    this.pairs.splice(0, 2, color ?? undefined, emissive ?? undefined);
    const keyOf = (mapped: Mapped | null) => mapped && `${mapped.attribute} ${mapped.matrix}`;
    this.isSecondSpare = color !== null && keyOf(color) === keyOf(emissive);
  }

  /** Loads a map, and finds it a pair of uvs. */
  async map(
    image: GltfTexture | null | undefined,
    info: TextureInfo | null | undefined,
  ): Promise<PlacedTexture | undefined> {
    const mapped = await this.load(image, info, true);
    if (!mapped) return undefined;
    const { pairs } = this;
    const { texture, attribute } = mapped;
    for (const set of [0, 1] as const) {
      const pair = pairs[set];
      const matrix = pair?.attribute === attribute && remainder(mapped.matrix, pair.matrix);
      if (matrix) return { texture, set, matrix };
    }
    const set = pairs[0] ? 1 : 0;
    if (pairs[set]) {
      if (!this.isSecondSpare) {
        this.context.skipTexture(image?.getName() ?? '', 'its mesh has two other sets of uvs');
        return undefined;
      }
      [this.isSecondSpare, this.emissiveSet] = [false, 0];
    }
    pairs[set] = mapped;
    return { texture, set, matrix: IDENTITY };
  }

  /** The mean of a texture that has no map of its own, or white if there is none. */
  async mean(image: GltfTexture | null | undefined, isSrgb = false): Promise<Rgba> {
    if (!image) return [1, 1, 1, 1];
    const bitmap = await this.context.mapBitmap(image.getName(), image.getImage() ?? undefined);
    if (!bitmap) return [1, 1, 1, 1];
    this.context.warn('textures of sheen, clearcoat and specular strength count by their means');
    return meanTexel(bitmap, isSrgb);
  }

  get uvs(): Float32Array | undefined {
    return bakeUvs(this.pairs[0], this.pairs[1]);
  }
}
