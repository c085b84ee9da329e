import { z } from 'zod';

export const vec3Schema = z.tuple([z.number(), z.number(), z.number()]);

export type Vec3 = z.infer<typeof vec3Schema>;

export const upAxisSchema = z.enum(['y', 'z']);

export type UpAxis = z.infer<typeof upAxisSchema>;

/** The vertical field of view in degrees, where a camera gives none. */
export const DEFAULT_FOV_Y = 40;

/** The orbit that frames a scene when a request has no camera. */
export const DEFAULT_ORBIT = { azimuth: 30, elevation: 20 } as const;

const placedCameraSchema = z
  .strictObject({
    position: vec3Schema,
    target: vec3Schema,
    up: vec3Schema.optional().describe("Defaults to the request's upward axis."),
    fovY: z.number().gt(0).lt(180).optional().describe('Vertical field of view in degrees.'),
    orthoHeight: z
      .number()
      .positive()
      .optional()
      .describe('Makes the camera orthographic, seeing this many world units vertically.'),
  })
  .refine((camera) => camera.fovY === undefined || camera.orthoHeight === undefined, {
    message: 'give fovY or orthoHeight, not both',
  })
  .refine((camera) => camera.position.some((value, axis) => value !== camera.target[axis]), {
    message: 'position and target must differ',
  });

const panSchema = z.number().min(-1e3).max(1e3);

const orbitCameraSchema = z.strictObject({
  azimuth: z
    .number()
    .default(DEFAULT_ORBIT.azimuth)
    .describe('Degrees around the upward axis: 0 looks from +Z (-Y if Z is up), 90 from +X.'),
  elevation: z
    .number()
    .min(-90)
    .max(90)
    .default(DEFAULT_ORBIT.elevation)
    .describe('Degrees above the horizon.'),
  zoom: z.number().min(1e-3).max(1e4).optional().describe('1 fits the scene; 2 is twice as near.'),
  pan: z
    .tuple([panSchema, panSchema, panSchema])
    .optional()
    .describe(
      "Moves the orbit's centre from the scene's, in its radii: along X, Y and Z, or X, Z and -Y if Z is up.",
    ),
  projection: z.enum(['perspective', 'orthographic']).optional(),
  fit: z
    .enum(['sphere', 'tight'])
    .optional()
    .describe("What zoom 1 frames: the scene's sphere, or with `tight`, just what is shown."),
});

/** A camera with nothing left to default. */
export const placementSchema = z.union([
  z.object({ position: vec3Schema, target: vec3Schema, up: vec3Schema, fovY: z.number() }),
  z.object({ position: vec3Schema, target: vec3Schema, up: vec3Schema, orthoHeight: z.number() }),
]);

export const cameraSchema = z.union([placedCameraSchema, orbitCameraSchema]);

export type OrbitCamera = z.infer<typeof orbitCameraSchema>;
export type Camera = z.infer<typeof cameraSchema>;
