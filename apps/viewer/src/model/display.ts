import type { MethodChoice, RenderRequest, ValidRenderRequest } from '@pellucid/core/protocol';

export type ViewId = ValidRenderRequest['view'];

export const VIEWS: Record<ViewId, string> = {
  color: 'Colour',
  layers: 'Layers',
  culled: 'Culled fragments',
  error: 'Error',
};

/** What each heatmap's numbers count. */
export const HEATMAP_UNITS: Partial<Record<ViewId, string>> = {
  layers: 'Transparent layers at a pixel',
  culled: 'Fragments culled at a pixel',
  error: 'Error in 8-bit steps',
};

/** The state of the display controls. */
export interface Display {
  /** An id with any of its parameters, like a method. */
  effect: MethodChoice;
  /** The effect waits for the user to choose its operands. */
  choosing?: boolean;
  view: ViewId;
  /** Undefined fits a heatmap's scale to each frame. */
  scaleMax?: number;
  antialias: boolean;
  compare: boolean;
}

export const DEFAULT_DISPLAY: Display = {
  effect: { id: 'transparency' },
  view: 'color',
  antialias: true,
  compare: false,
};

/** The fields of a render request that the controls stand for. */
export function displayFields(display: Display) {
  const { view, scaleMax, antialias, compare } = display;
  const effect = display.choosing ? DEFAULT_DISPLAY.effect : display.effect;
  return {
    // The controls come from the server's own schema, and the server checks what they give.
    effect: effect as RenderRequest['effect'],
    view,
    heatmap: { max: scaleMax },
    samples: antialias ? 4 : 1,
    compare,
  } satisfies Partial<RenderRequest>;
}
