import { type ImportProgress, messageOf, PellucidError } from '../protocol/index.ts';
import type { Mesh } from '../scene/build-scene.ts';
import type { Bitmap } from '../scene/scene.ts';
import {
  type CountedLimit,
  checkLimit,
  checkParts,
  defaultModelLimits,
  type ModelLimits,
} from './limits.ts';
import { primitivesIn } from './mesh/primitives.ts';
import { SideFiles } from './paths.ts';
import type { LoadOptions, ModelFile } from './source.ts';
import { Warnings } from './warnings.ts';

/** All that a reader can reach while it loads one upload: its files, an image decoder, warnings. */
export class LoadContext {
  /** Whether a reader has come upon lines or points. */
  hasMetLines = false;
  /** Has readers pass over lines and points. */
  facesOnly = false;
  private readonly skips = new Warnings();
  private readonly files: SideFiles;
  private readonly options: LoadOptions;
  private readonly limits: ModelLimits;
  private readonly bitmaps = new Map<Uint8Array, Promise<Bitmap | null>>();
  private readonly maps = new Map<Uint8Array, Promise<Bitmap | null>>();
  private texturePixels = 0;
  private mapPixels = 0;
  private unpackedBytes = 0;
  /** Of the upload's models that have been read. */
  private readonly settled = { triangles: 0, parts: 0 };
  /** The model at hand, its span in the upload's work, and the share of that last reported. */
  private at = { file: null as string | null, from: 0, to: 1, share: 0 };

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

  /** Whether to read the lines or points that a reader has come upon. */
  takesLines(): boolean {
    this.hasMetLines = true;
    return !this.facesOnly;
  }

  /** Starts on a model, which stands for the upload's work between two shares of it. */
  begin(file: ModelFile | null, from: number, to: number): void {
    this.at = { file: file?.path ?? null, from, to, share: 0 };
    this.report(file ? 'reading' : 'building');
  }

  /** Says that a share of the model at hand is done. It is cheap enough for every line. */
  advance(share: number, stage: ImportProgress['stage'] = 'reading'): void {
    if (share < this.at.share + 0.01) return;
    this.at.share = share;
    this.report(stage);
  }

  report(stage: ImportProgress['stage']): void {
    const { file, from, to, share } = this.at;
    const isKnown = share > 0 || to - from < 1;
    this.options.onProgress?.({
      stage,
      file,
      fraction: isKnown ? from + share * (to - from) : null,
    });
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
    for (const mesh of meshes) this.settled.triangles += primitivesIn(mesh);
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

  /**
   * As `bitmap`, for a map that only `pbr` reads. These have an allowance of their own, past which
   * they are skipped.
   */
  async mapBitmap(name: string, bytes: Uint8Array | undefined): Promise<Bitmap | null> {
    if (!bytes) return this.bitmap(name, bytes);
    const claim = (pixels: number) => {
      const most = Math.floor(this.limits.maxTexturePixels / 3);
      if (this.mapPixels + pixels > most)
        throw new Error(`the maps for "pbr" have over ${most} pixels`);
      this.mapPixels += pixels;
    };
    const decode = () =>
      this.options
        .decodeImage(bytes, claim)
        .catch((error) => this.skipTexture(name, messageOf(error)));
    const bitmap = this.bitmaps.get(bytes) ?? this.maps.get(bytes) ?? decode();
    this.maps.set(bytes, bitmap);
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
