// Numbers that the shaders of auto/ share with the CPU.

/** The side of a block, in cells: the unit in which large triangles are drawn. */
export const BLOCK = 32;

/** The invocations that draw a block. */
export const BLOCK_LANES = 8;

export const WORKGROUP = 64;

/** The height of every dispatch: see auto/queue.wesl. */
export const LANES = 8;

/** The depths by which clusters are sorted into slices. */
export const DEPTH_BINS = 1024;

/** The texels of a triangle's record, without and with vertex colours or textures; and of its edges. */
export const recordTexels = (painted: boolean) => (painted ? 7 : 5);
export const EDGE_TEXELS = 4;

export const AUTO_CONSTANTS = {
  BLOCK,
  BLOCK_LANES,
  WORKGROUP,
  LANES,
  DEPTH_BINS,
  EDGE_TEXELS,
};

/** The groups of four in the chains of auto/chain.wesl. */
export const CHAINS = { short: 1, medium: 3, long: 7 };

export type Chain = keyof typeof CHAINS;

/**
 * The nodes of a list, and the rounds over it, that keep a shader within llvmpipe's 65,535 turns. An
 * invocation of auto/resolve.wesl takes eight cells, and a mask costs five turns a node, not one.
 */
export const listLimits = (masked: boolean) => ({
  resolve: masked ? { MOST_NODES: 256, MOST_ROUNDS: 4 } : { MOST_NODES: 512, MOST_ROUNDS: 10 },
  leftovers: { MOST_NODES: masked ? 1400 : LONGEST_LIST, MOST_ROUNDS: MOST_SHOWN / 16 },
});

export const LONGEST_LIST = 1536;
export const MOST_SHOWN = 640;
