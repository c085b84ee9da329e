import { useLayoutEffect, useRef } from 'preact/hooks';
import type { ViewRequest } from '../model/view.ts';
import { drawMarks } from './draw-marks.ts';
import type { Mark } from './measurement.ts';

/** The measurements, over a picture of the request's size. */
export function MarksOverlay({ marks, request }: { marks: Mark[]; request: ViewRequest }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height } = request;
  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    context.clearRect(0, 0, width, height);
    drawMarks(context, marks, width / (context.canvas.clientWidth || width));
  });
  return <canvas ref={canvas} class="marks" width={width} height={height} />;
}
