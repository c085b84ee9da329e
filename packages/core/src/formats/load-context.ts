import { messageOf, PellucidError } from '../protocol/index.ts';
import type { Mesh } from '../scene/build-scene.ts';
import type { Bitmap } from '../scene/scene.ts';
import {
  type CountedLimit,
  checkLimit,
  checkParts,
  defaultModelLimits,
  type ModelLimits,
} from './limits.ts';
import { SideFiles } from './paths.ts';
import type { LoadOptions, ModelFile } from './source.ts';
import { Warnings } from './warnings.ts';

/** All that a reader can reach while it loads one upload: its files, an image decoder, warnings. */
export class LoadContext {
  private readonly skips = new Warnings();
  private readonly files: SideFiles;
  private readonly options: LoadOptions;
  private readonly limits: ModelLimits;
  private readonly bitmaps = new Map<Uint8Array, Promise<Bitmap | null>>();
  private texturePixels = 0;
  private unpackedBytes = 0;
  /** Of the upload's models that have been read. */
  private readonly settled = { triangles: 0, parts: 0 };

  constructor(files: ModelFile[], options: LoadOptions) {
    this.files = new SideFiles(files);
    this.options = options;
    this.limits = { ...defaultModelLimits, ...options.limits };
  }

  /** Reports something skipped, once however often it happens. */
  warn(warning: string): void {
    this.skips.add(warning);
  }

  /** Adds `name` to those that are listed after `warning`. */
  warnOf(name: string, warning: string): void {
    this.skips.addTo(warning, name);
  }

  /** Warns as in `texture "a.png" is missing`, in one line if many have that fault. */
  warnAbout(noun: string, name: string, fault: string): void {
    this.skips.addAbout(noun, name, fault);
  }

  warnings(): string[] {
    return this.skips.list();
  }

  /** Refuses a model that has too much of something. Call it before taking memory for `amount`. */
  check(limit: CountedLimit, amount: number): void {
    const before = limit === 'maxTriangles' ? this.settled.triangles : 0;
    checkLimit(this.limits, limit, before + amount);
  }

  /** As `check`, for the parts and nodes that instancing would place. */
  checkParts(parts: number): void {
    checkParts(this.limits, this.settled.parts + parts);
  }

  /** Counts bytes that are about to be unpacked from inside a model. */
  unpack(bytes: number): void {
    this.unpackedBytes += bytes;
    this.check('maxUnzipped', this.unpackedBytes);
  }

  /** Counts the pixels of an image that is about to be decoded or made. */
  claimPixels(pixels: number): void {
    this.texturePixels += pixels;
    this.check('maxTexturePixels', this.texturePixels);
  }

  /** Counts a model that has been read, since the limits bind an upload's models together. */
  settle(meshes: Mesh[]): void {
    for (const { indices } of meshes) this.settled.triangles += indices.length / 3;
    this.settled.parts += meshes.length;
    this.check('maxTriangles', 0);
  }

  find(from: ModelFile, name: string): ModelFile | undefined {
    return this.files.find(from, name);
  }

  /** Decodes an image once. One that is missing or unreadable gives a warning and null. */
  async bitmap(name: string, bytes: Uint8Array | undefined): Promise<Bitmap | null> {
    if (!bytes) return this.skipTexture(name, 'it is missing; supply it with the model');
    const bitmap = this.bitmaps.get(bytes) ?? this.decode(name, bytes);
    this.bitmaps.set(bytes, bitmap);
    return bitmap;
  }

  /** The image in the side file that `from` calls `name`. */
  sideBitmap(from: ModelFile, name: string): Promise<Bitmap | null> {
    return this.bitmap(name, this.find(from, name)?.bytes);
  }

  skipTexture(name: string, reason: string): null {
    this.warnAbout('texture', name, `is skipped: ${reason}`);
    return null;
  }

  private async decode(name: string, bytes: Uint8Array): Promise<Bitmap | null> {
    try {
      return await this.options.decodeImage(bytes, (pixels) => this.claimPixels(pixels));
    } catch (error) {
      if (error instanceof PellucidError) throw error;
      const advice = 'save it as PNG, JPEG or WebP';
      return this.skipTexture(name, `it cannot be decoded (${messageOf(error)}); ${advice}`);
    }
  }
}
