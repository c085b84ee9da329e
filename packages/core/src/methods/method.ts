import type { z } from 'zod';
import type { Drawing } from '../frame/draw-image.ts';
import type { Frame } from '../frame/frame.ts';
import type { Outcome } from '../frame/outcome.ts';
import type { Shot } from '../frame/shot.ts';
import type { MethodInfo } from '../protocol/index.ts';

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
  /** Runs the passes that order the frame's transparent layers and write its pixels. */
  render(frame: Frame, params: Params<Shape>): Promise<Outcome>;
}

export interface CpuMethod extends Description<z.ZodRawShape> {
  renderOnCpu(shot: Shot): Drawing;
}

export type Method = GpuMethod | CpuMethod;

/** Gives `render` the types of its parameters. */
export function defineMethod<Shape extends z.ZodRawShape>(method: GpuMethod<Shape>) {
  return method;
}
