import type { z } from 'zod';
import type { EffectShot } from '../effects/index.ts';
import type { Drawing, Painter, StripOutcome } from '../frame/draw-image.ts';
import type { Frame } from '../frame/frame.ts';
import type { Outcome } from '../frame/outcome.ts';
import type { MethodInfo } from '../protocol/index.ts';
import type { Shot } from '../scene/shot.ts';

type Params<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

interface Description<Shape extends z.ZodRawShape> extends Omit<MethodInfo, 'params'> {
  /** A schema for each parameter, with its default and a line of help. */
  params: Shape;
  /** Why it cannot hand a pixel's layers over nearest first, as most effects need; if it cannot. */
  whyUnordered?(params: Params<Shape>): string | undefined;
}

export interface GpuMethod<Shape extends z.ZodRawShape = z.ZodRawShape> extends Description<Shape> {
  /** The bytes for each pixel of its attachments, where they are so many that strips must shrink. */
  attachmentBytes?(shot: Shot): number;
  /** Draws all of a strip at once, opaque surfaces and samples too; or gives undefined, to leave it to `render`. */
  renderStrip?(
    frame: Frame,
    pixels: Uint8Array,
    params: Params<Shape>,
  ): Promise<StripOutcome | undefined>;
  /** Runs the passes that order the frame's transparent layers and write its pixels. */
  render(frame: Frame, params: Params<Shape>): Promise<Outcome>;
}

export interface CpuMethod extends Description<z.ZodRawShape> {
  renderOnCpu(shot: EffectShot): Drawing;
}

export type Method = GpuMethod | CpuMethod;

/** Gives `render` the types of its parameters. */
export function defineMethod<Shape extends z.ZodRawShape>(method: GpuMethod<Shape>) {
  return method;
}

export function painterOf(method: GpuMethod, params: Params<z.ZodRawShape>): Painter {
  return {
    attachmentBytes: method.attachmentBytes,
    renderStrip:
      method.renderStrip && (async (frame, pixels) => method.renderStrip?.(frame, pixels, params)),
    render: (frame) => method.render(frame, params),
  };
}
