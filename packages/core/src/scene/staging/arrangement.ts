import type { ValidRenderRequest } from '../../protocol/index.ts';
import { Memo } from '../memo.ts';
import { exploded } from '../parts/explode.ts';
import { type Looks, looksOf } from '../parts/looks.ts';
import type { Part, Scene } from '../scene.ts';
import { type Cut, cutOf } from './cut.ts';

/** A scene as a request styles, explodes and cuts it, whatever the camera. */
export interface Arrangement {
  /** As it was loaded. */
  original: Scene;
  /** With its parts where they are shown. */
  scene: Scene;
  looks: Looks;
  cut: Cut | undefined;
}

type Fields = Partial<Pick<ValidRenderRequest, 'parts' | 'explode' | 'sections' | 'colorBy'>>;

const memo = new Memo<Looks, Arrangement>();

/** The same fields give the very same object, by which all that is made from it is remembered. */
export function arrange(original: Scene, request: Fields): Arrangement {
  const { parts = [], explode = 0, sections = [], colorBy } = request;
  const looks = looksOf(original, parts, colorBy === 'part');
  return memo.get(looks, JSON.stringify([explode, sections]), () => {
    const scene = exploded(original, explode);
    const cut = sections.length > 0 ? cutOf(original, scene, sections) : undefined;
    return { original, scene, looks, cut };
  });
}

/** Whether any primitive of a part is drawn, be it the scene's or one that a shot adds. */
export function isDrawn({ looks, cut }: Arrangement, { id, role }: Part): boolean {
  return !looks.hidden[id] && (role !== undefined || cut?.losses[id] !== 2);
}
