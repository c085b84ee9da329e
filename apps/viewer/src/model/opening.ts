import { HOME_ORBIT, plainOrbit, reset } from '@pellucid/client/orbit';
import type { MethodChoice, RenderRequest, SceneInfo } from '@pellucid/core/protocol';
import { DEFAULT_DISPLAY } from './display.ts';
import { DEFAULT_VIEW, FINE_EDGES, framed, type View } from './view.ts';

/** The scene that a newcomer is shown. */
export const HOME_SCENE = 'screwdriver';

/** It opens with its works in sight, which also shows what styles do. */
const HOME_STYLE = { opacity: 1, styles: [{ match: 'Housing', opacity: 0.2 }] };

/** Any fainter, and a pale model is a fog on a light page. */
const SEE_THROUGH_OPACITY = 0.75;

/** A model with glass, metal or maps is first seen as its author made it. */
export const openingOpacity = ({ transparent, shading }: SceneInfo) =>
  transparent || shading === 'pbr' ? 1 : SEE_THROUGH_OPACITY;

/** Edges tell the flat faces of CAD apart. They would blacken hair, bone and dense meshes. */
const wantsEdges = ({ name, triangles }: SceneInfo) =>
  /\.(ste?p|stpz|ige?s|ifc|ifczip)$/i.test(name) && triangles <= 200_000;

/** How a scene is first shown. Of the view before, the methods and how they are shown stay. */
export function openingView(scene: SceneInfo, before = DEFAULT_VIEW): View {
  const { method, rival, layout, wipe, camera, display } = before;
  return framed({
    ...DEFAULT_VIEW,
    ...{ method, rival, layout, wipe },
    scene: scene.id,
    opacity: openingOpacity(scene),
    camera: reset(camera),
    // An effect's operands and distances belong to one scene.
    display: { ...display, effect: DEFAULT_DISPLAY.effect, choosing: undefined },
    look: { shading: scene.shading, edges: wantsEdges(scene) ? FINE_EDGES : undefined },
    ...(scene.id === HOME_SCENE && HOME_STYLE),
  });
}

const asChoice = (choice: string | MethodChoice) =>
  typeof choice === 'string' ? { id: choice } : choice;

/** The view that shows a request, such as a share's. One that says nothing opens as a scene does. */
export function viewOfRequest(scene: SceneInfo, request: Partial<RenderRequest>): View {
  if (Object.keys(request).every((field) => field === 'scene')) return openingView(scene);
  const { camera, up, shading, colorBy, edges, lineWidth, pointSize, backfaces } = request;
  const orbit = plainOrbit(camera);
  return {
    ...DEFAULT_VIEW,
    scene: scene.id,
    method: asChoice(request.method ?? DEFAULT_VIEW.method),
    opacity: request.opacity ?? 1,
    camera: orbit ?? HOME_ORBIT,
    framing: camera && !orbit ? { camera } : undefined,
    up,
    display: {
      effect: asChoice(request.effect ?? DEFAULT_DISPLAY.effect),
      view: request.view ?? 'color',
      scaleMax: request.heatmap?.max,
      antialias: request.samples !== 1,
      compare: request.compare ?? false,
    },
    look: { shading, colorBy, edges, lineWidth, pointSize, backfaces },
    styles: request.parts ?? [],
    sections: request.sections ?? [],
    explode: request.explode ?? 0,
  };
}
