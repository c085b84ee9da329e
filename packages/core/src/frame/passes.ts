import type { Shader } from '../gpu/link.ts';
import type { Slice, Target } from '../gpu/pool.ts';
import type { Rect } from './bands.ts';
import type { Run } from './runs.ts';
import type { Batch } from './styles.ts';

export const RASTERISERS = ['render-pass', 'compute'] as const;

export type Rasteriser = (typeof RASTERISERS)[number];

export const ZERO: GPUColor = [0, 0, 0, 0];

const bothChannels = (blend: GPUBlendComponent): GPUBlendState => ({ color: blend, alpha: blend });

export const BLEND_OVER = bothChannels({ srcFactor: 'one', dstFactor: 'one-minus-src-alpha' });
export const BLEND_ADD = bothChannels({ srcFactor: 'one', dstFactor: 'one' });
export const BLEND_MAX = bothChannels({ srcFactor: 'one', dstFactor: 'one', operation: 'max' });

/** What every pass declares. The frame does the allocating, binding, timing and waiting. */
export interface Pass extends Shader {
  /** Its entry in the statistics. */
  name: string;
  /** Defaults to the whole frame. */
  band?: Rect;
  /** Up to four integers, which the shader reads as `band.args`. */
  args?: number[];
  /** By the names that the shader gives them. The view, tallies and image are bound unasked. */
  resources?: Record<string, Slice | Target>;
}

/** What several passes over one band have in common. */
export type PassSetup = Pick<Pass, 'conditions' | 'constants' | 'resources'> &
  Pick<DrawPass, 'list'> & { band: Rect };

export interface ComputePass extends Pass {
  /** Defaults to an invocation for each pixel of the band. A buffer holds an indirect dispatch. */
  workgroups?: number | [x: number, y: number] | Slice;
}

export interface ColorAttachment {
  target: Target;
  /** Without it, the target keeps its contents. Clearing ignores the band. */
  clear?: GPUColor;
  blend?: GPUBlendState;
}

export interface DrawPass extends Pass {
  /** Whether the shader calls `shade` or needs to know its triangle. */
  shades: boolean;
  /** Defaults to all of them. */
  triangles?: Run;
  /** The frame's layers cut or ordered otherwise. */
  batches?: Batch[];
  /** The numbers of the only primitives to draw, in the order to draw them. Not with `indexed`. */
  list?: Uint32Array;
  /** Shares vertices between triangles, for a shader that needs neither depths nor ties. */
  indexed?: boolean;
  colors?: ColorAttachment[];
  /** Keeps, at each pixel, the last fragment whose depth passes `compare`. */
  depth?: { target: Target; clear: number; compare: GPUCompareFunction };
  /** Counts each pixel's fragments from 0, and keeps only the one that arrives as `reference`. */
  stencil?: { target: Target; reference: number };
}

/** A render pass with no attachments, which draws what `indirect` says. */
export interface IndirectPass extends Pass {
  vertex: string;
  indirect: Slice;
}

type Attachments = Pick<DrawPass, 'colors' | 'depth' | 'stencil'>;

const COUNTING: GPUStencilFaceState = {
  compare: 'equal',
  failOp: 'increment-clamp',
  passOp: 'increment-clamp',
};

function describeTest({ depth, stencil }: Attachments, loadOp: GPULoadOp) {
  if (depth) {
    const { target, clear, compare } = depth;
    return {
      state: { format: target.format, depthWriteEnabled: true, depthCompare: compare },
      attachment: {
        view: target.view,
        depthLoadOp: loadOp,
        depthClearValue: clear,
        depthStoreOp: 'store',
      },
    } as const;
  }
  if (!stencil) return undefined;
  return {
    state: { format: stencil.target.format, stencilFront: COUNTING, stencilBack: COUNTING },
    attachment: { view: stencil.target.view, stencilLoadOp: loadOp, stencilStoreOp: 'store' },
  } as const;
}

/** The pipeline's and the render pass's views of a pass's attachments. One that `resumes` clears none. */
export function describeAttachments(
  pass: Attachments,
  resumes: boolean,
  placeholder: () => Target,
) {
  const { colors = [] } = pass;
  const test = describeTest(pass, resumes ? 'load' : 'clear');
  const targets: GPUColorTargetState[] = colors.map(({ target, blend }) => ({
    format: target.format,
    blend,
  }));
  const colorAttachments: GPURenderPassColorAttachment[] = colors.map(({ target, clear }) => ({
    view: target.view,
    loadOp: clear && !resumes ? 'clear' : 'load',
    clearValue: clear,
    storeOp: 'store',
  }));
  if (colors.length === 0 && !test) {
    // A pass that only writes storage still needs an attachment, to give it a size.
    const { view, format } = placeholder();
    targets.push({ format, writeMask: 0 });
    colorAttachments.push({ view, loadOp: 'load', storeOp: 'store' });
  }
  return {
    state: { targets, depthStencil: test?.state },
    descriptor: { colorAttachments, depthStencilAttachment: test?.attachment },
  };
}
