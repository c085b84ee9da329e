import { affordable } from '@pellucid/client/picture';
import type { UpAxis } from '@pellucid/core/protocol';
import type { RefObject } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { requestsFor, type View, type ViewRequest } from '../model/view.ts';
import { useFraming } from './use-framing.ts';
import { type Picture, type PictureOptions, usePicture } from './use-picture.ts';
import { useSurface } from './use-surface.ts';
import type { ViewActions } from './use-view.ts';

/** One method's picture. */
export interface Pane {
  canvas: RefObject<HTMLCanvasElement | null>;
  picture: Picture;
  /** Undefined until the canvas has been measured, and the first view framed. */
  request: ViewRequest | undefined;
}

interface Options extends Omit<PictureOptions, 'canvas' | 'request'> {
  actions: ViewActions;
  up: UpAxis;
  /** The most that the server renders for this user. */
  maxFrameSamples: number;
}

/** The largest value of two heatmaps at rest, or undefined while either is still to come. */
function commonPeak(pictures: Picture[]): number | undefined {
  const peaks = pictures.map(({ pending, frame }) =>
    pending ? undefined : frame?.stats.heatmap?.peak,
  );
  return peaks.every((peak) => peak !== undefined) ? Math.max(1, ...peaks) : undefined;
}

/** Streams a picture for each method in view. Two heatmaps get one scale. */
export function usePanes(
  view: View,
  { actions, up, maxFrameSamples, ...options }: Options,
): Pane[] {
  const canvases = [useRef<HTMLCanvasElement>(null), useRef<HTMLCanvasElement>(null)];
  const surface = useSurface(canvases[0]);
  const allowed = useMemo(
    () => surface && affordable(surface, maxFrameSamples),
    [surface, maxFrameSamples],
  );
  useFraming(options.client, view, actions, up, allowed);
  const { rival, display } = view;
  const [peak, setPeak] = useState<number>();
  const scaleMax = display.scaleMax ?? (rival && display.view !== 'color' ? peak : undefined);

  // The same objects for the same pictures: moving the wipe or measuring must ask for nothing.
  const last = useRef<ViewRequest[]>([]);
  const requests = useMemo(() => {
    if (!surface || view.framing) return last.current;
    const wanted = requestsFor({ ...view, display: { ...view.display, scaleMax } }, surface).map(
      (request) => affordable(request, maxFrameSamples),
    );
    if (JSON.stringify(wanted) !== JSON.stringify(last.current)) last.current = wanted;
    return last.current;
  }, [view, scaleMax, surface, maxFrameSamples]);

  const pictures = [
    usePicture({ ...options, canvas: canvases[0], request: requests[0] }),
    usePicture({ ...options, canvas: canvases[1], request: requests[1] }),
  ];
  const restingPeak = commonPeak(pictures);
  useEffect(() => {
    if (restingPeak !== undefined) setPeak(restingPeak);
  }, [restingPeak]);

  return pictures
    .slice(0, rival ? 2 : 1)
    .map((picture, index) => ({ picture, canvas: canvases[index], request: requests[index] }));
}
