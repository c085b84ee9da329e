import type { Shading } from '../protocol/index.ts';
import type { Material } from './material.ts';

/** Under `xray`, the share of its alpha that a surface keeps when seen face on. */
export const XRAY_FACE_ON = 0.04;

/** Whether anything can show through a material at opacity 1, holes apart. */
export function isSeeThrough(material: Material, shading: Shading = 'lit'): boolean {
  return shading === 'xray' || material.alphaMode === 'blend';
}

/** Whether a material's back faces are drawn at opacity 1, where the request leaves that open. */
export function hasBackFaces(material: Material, shading: Shading): boolean {
  return shading === 'xray' || material.doubleSided;
}
