export * from '../../../packages/core/src/proof/scenes.ts';
export { box, sphere } from '../../../packages/core/src/scene/built-in/shapes.ts';
