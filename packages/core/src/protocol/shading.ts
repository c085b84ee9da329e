import { z } from 'zod';

/** Every shading. Validation, controls, shaders' conditions and tests all come from here. */
export const SHADINGS = {
  lit: { title: 'Lit', summary: 'Base colours under lights that move with the camera.' },
  unlit: { title: 'Unlit', summary: 'Plain material colours.' },
  pbr: {
    title: 'Materials',
    summary: "glTF's metals, maps and coloured glass, under studio light.",
  },
  xray: {
    title: 'X-ray',
    summary: 'Every surface see-through, and more opaque at grazing angles.',
  },
};

export type Shading = keyof typeof SHADINGS;

export const shadingSchema = z.enum(Object.keys(SHADINGS) as Shading[]).describe(
  Object.entries(SHADINGS)
    .map(([id, { summary }]) => `\`${id}\`: ${summary}`)
    .join(' '),
);
