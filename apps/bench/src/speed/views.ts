import { EMBREE, PLAIN_BLENDING } from '../peers/programs.ts';
import { OPACITY } from './options.ts';

export const AUTO = 'auto';
export const UNSORTED = 'unsorted';
export const FOUR_SAMPLES = 'four-samples';

export interface View {
  title: string;
  width: number;
  height: number;
  zoom: number;
  opacity: number;
  /** What `auto` is timed beside. */
  rivals: string[];
}

const SMALL = { width: 512, height: 512, opacity: OPACITY };
const MEDIUM = { width: 1280, height: 720, opacity: OPACITY };
const LARGE = { width: 1920, height: 1080, opacity: OPACITY };
const ALL = [EMBREE, PLAIN_BLENDING, UNSORTED];

/** An orbit stands about three radii from the centre, over its zoom. */
export const TRANSPARENT_VIEWS: View[] = [
  { title: 'whole', ...SMALL, zoom: 1, rivals: ALL },
  { title: 'whole', ...LARGE, zoom: 1, rivals: ALL },
  { title: 'close up', ...MEDIUM, zoom: 2.5, rivals: [EMBREE] },
  { title: 'from inside', ...MEDIUM, zoom: 12, rivals: [EMBREE] },
];

export const OPAQUE_VIEW: View = {
  title: 'opaque',
  ...LARGE,
  opacity: 1,
  zoom: 1,
  rivals: [EMBREE],
};

export const SAMPLED_VIEW: View = { title: 'whole', ...MEDIUM, zoom: 1, rivals: [FOUR_SAMPLES] };

export const describeView = ({ title, width, height }: View) => `${title}, ${width}x${height}`;
