export { attachOrbitControls, type OrbitHandlers } from './controls.ts';
export { Easel } from './easel.ts';
export { ARROWS, type OrbitChange } from './gestures.ts';
export {
  axesOf,
  clamp,
  HOME_ORBIT,
  type Orbit,
  type Point,
  radiiPerPixel,
  reset,
  type Size,
  zoom,
} from './orbit.ts';
export * from './space.ts';
export * from './survey.ts';
export * from './vector.ts';
