import { HOME_ORBIT, type Orbit } from '@pellucid/client/orbit';
import type { MethodChoice, RenderRequest } from '@pellucid/core/protocol';
import { DEFAULT_DISPLAY, type Display, displayFields } from './display.ts';

export const LAYOUTS = { side: 'Side by side', wipe: 'Wipe' };

/** What the user has chosen to look at: the part of a render request that the page does not set. */
export interface View {
  scene: string;
  method: MethodChoice;
  /** A second method, shown with the first. */
  rival?: MethodChoice;
  layout: keyof typeof LAYOUTS;
  /** Where the wipe stands, as a share of the picture's width. */
  wipe: number;
  opacity: number;
  camera: Orbit;
  /** Absent for the usual Y. */
  up?: 'y' | 'z';
  display: Display;
}

/** The part of a render request that fits the picture to its place on the page. */
export interface Surface {
  width: number;
  height: number;
  background: string;
}

export type ViewRequest = Omit<RenderRequest, 'method' | 'camera'> &
  Surface &
  Pick<View, 'method' | 'camera'>;

export const DEFAULT_VIEW: View = {
  scene: 'hairball',
  method: { id: 'auto' },
  layout: 'side',
  wipe: 0.5,
  opacity: 1,
  camera: HOME_ORBIT,
  display: DEFAULT_DISPLAY,
};

/** A request for each method in view. Two methods are both measured against the exact image. */
export function requestsFor(view: Omit<View, 'layout' | 'wipe'>, surface: Surface): ViewRequest[] {
  const { scene, method, rival, opacity, camera, up, display } = view;
  const shared = {
    scene,
    opacity,
    camera,
    ...(up && { up }),
    ...displayFields(display),
    ...surface,
  };
  if (!rival) return [{ ...shared, method }];
  return [method, rival].map((each) => ({ ...shared, method: each, compare: true }));
}
