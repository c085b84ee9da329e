import type { TranslucencyChoice, Vec3 } from '../protocol/index.ts';
import type { Part } from '../scene/scene.ts';
import type { Setup, Stage } from '../scene/shot.ts';
import { scale } from '../scene/vector.ts';
import { bodiesOf } from './bodies.ts';
import { effectTable } from './table.ts';
import { windingAtStart } from './winding.ts';

/** What fills a body. */
export interface Medium {
  /** The optical depth of a scene unit, for each channel. */
  absorption: Vec3;
  /** -1 if the body's faces point inward, else 1. */
  orientation: number;
  /** Whether rays may start within the body. */
  surroundsEye: boolean;
  /** The thickness that stands in where a ray passes through a hole in the surface. */
  meanChord: number;
}

export interface TranslucencySetup extends Setup<'translucency'> {
  surface: number;
  /** Sheets have none. */
  media: Map<Part, Medium>;
}

/** The default `distance`, in radii of the scene. */
const DISTANCE = 0.5;

/** In radii. Any body is black long before, and a shorter distance could overflow a float. */
const SHORTEST_DISTANCE = 1e-12;

/** Colours are held within these, so that thickness shows in black and in white materials too. */
const DARKEST = 0.02;
const LIGHTEST = 0.8;

export function setUpTranslucency(stage: Stage, choice: TranslucencyChoice): TranslucencySetup {
  const { scene, unit, opacityOf, colorOf } = stage;
  const radius = scene.radius || 1;
  const distance = Math.max(choice.distance ?? DISTANCE * radius, SHORTEST_DISTANCE * radius);
  const depthOf = (channel: number) => -Math.log(Math.max(DARKEST, Math.min(LIGHTEST, channel)));

  const media = new Map<Part, Medium>();
  for (const body of bodiesOf(scene)) {
    const [r, g, b] = body.parts.map(colorOf).find(Boolean) ?? body.color;
    const alpha = body.color[3];
    const opacity = Math.max(...new Set(body.parts.map(opacityOf)));
    const medium = {
      absorption: scale([depthOf(r), depthOf(g), depthOf(b)], (alpha * opacity) / distance),
      orientation: body.orientation,
      surroundsEye: windingAtStart(stage, body) !== 0,
      meanChord: body.meanChord,
    };
    for (const part of body.parts) media.set(part, medium);
  }

  const buffers = effectTable(scene, [choice.surface, 0, 0, 0], (part) => {
    const medium = media.get(part);
    if (!medium) return [0, 0, 0, 0];
    const chord = medium.surroundsEye ? -1 : medium.meanChord * unit;
    return [...scale(medium.absorption, medium.orientation / unit), chord];
  });
  return {
    id: 'translucency',
    conditions: { TRANSLUCENCY: true },
    buffers,
    compositeBytes: 80,
    needsAllFaces: () => true,
    surface: choice.surface,
    media,
  };
}
