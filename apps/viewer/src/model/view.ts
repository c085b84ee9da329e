import { type Camera, HOME_ORBIT, type Orbit } from '@pellucid/client/orbit';
import type {
  MethodChoice,
  PartRule,
  RenderRequest,
  Section,
  UpAxis,
} from '@pellucid/core/protocol';
import type { Measurement } from '../measure/measurement.ts';
import { type PartSet, rulesOf, type Selection } from '../parts/styles.ts';
import { DEFAULT_DISPLAY, type Display, displayFields } from './display.ts';

export const LAYOUTS = { side: 'Side by side', wipe: 'Wipe' };

/** How surfaces, lines and points are drawn. What is absent has the API's default. */
export type Look = Pick<
  RenderRequest,
  'shading' | 'colorBy' | 'edges' | 'lineWidth' | 'pointSize' | 'backfaces'
>;

/** Finer than the API's, which crowd a picture of the page's size. */
export const FINE_EDGES = { width: 1 };

/** A camera that only the server can place, such as a tight one, perhaps on some parts alone. */
export interface Framing {
  camera: Camera;
  parts?: PartSet;
}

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
  /** While there is one, `camera` is about to be replaced, and nothing is rendered. */
  framing?: Framing;
  /** Absent for the scene's own. */
  up?: UpAxis;
  display: Display;
  look: Look;
  styles: PartRule[];
  selection?: Selection;
  sections: Section[];
  explode: number;
  measurements: Measurement[];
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
  look: {},
  styles: [],
  sections: [],
  explode: 0,
  measurements: [],
};

/** A request for each method in view. Two methods are both measured against the exact image. */
export function requestsFor(view: View, surface: Surface): ViewRequest[] {
  const { scene, method, rival, opacity, camera, up, display, look, sections, explode } = view;
  const parts = rulesOf(view);
  const shared = {
    scene,
    opacity,
    camera,
    ...(up && { up }),
    ...look,
    ...(parts.length > 0 && { parts }),
    ...(sections.length > 0 && { sections }),
    ...(explode > 0 && { explode }),
    ...displayFields(display),
    ...surface,
  };
  if (!rival) return [{ ...shared, method }];
  return [method, rival].map((each) => ({ ...shared, method: each, compare: true }));
}

/** Fills the picture with what is shown, or with some parts, from the same direction. */
export function framed(view: View, parts?: PartSet): View {
  const { azimuth, elevation, projection } = view.camera;
  return { ...view, framing: { camera: { azimuth, elevation, projection, fit: 'tight' }, parts } };
}
