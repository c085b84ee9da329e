import type { DecoderModule } from 'draco3d';

/** A fresh module for each file: its heap never shrinks, and a broken file can leave it unusable. */
export async function loadDraco(): Promise<DecoderModule> {
  const { default: draco } = await import('draco3d');
  return draco.createDecoderModule();
}
