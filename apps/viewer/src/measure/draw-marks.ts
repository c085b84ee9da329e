import type { Mark } from './measurement.ts';

const INK = '#d6186e';
const PAPER = '#ffffff';

/** Draws measurements over a picture, legibly on any colour. `scale` is pixels to a CSS pixel. */
export function drawMarks(
  context: CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D,
  marks: Mark[],
  scale: number,
): void {
  context.save();
  context.scale(scale, scale);
  context.font = '600 13px system-ui, sans-serif';
  context.textBaseline = 'middle';
  for (const { ends: pixels, label } of marks) {
    const ends = pixels.map(({ x, y }) => ({ x: x / scale, y: y / scale }));
    const path = new Path2D();
    for (const { x, y } of ends) path.lineTo(x, y);
    for (const { x, y } of ends) path.roundRect(x - 2, y - 2, 4, 4, 2);
    for (const [color, width] of [
      [PAPER, 5],
      [INK, 2.5],
    ] as const) {
      context.strokeStyle = color;
      context.lineWidth = width;
      context.stroke(path);
    }
    if (label === undefined) continue;
    const [x, y] = [(ends[0].x + ends[1].x) / 2 + 10, (ends[0].y + ends[1].y) / 2 - 20];
    context.beginPath();
    context.roundRect(x, y - 11, context.measureText(label).width + 14, 22, 6);
    context.fillStyle = INK;
    context.fill();
    context.fillStyle = PAPER;
    context.fillText(label, x + 7, y + 1);
  }
  context.restore();
}
