// Made from the list of methods by: npx vitest run method-params --update
// biome-ignore-all format: it is generated

/** Each method's parameters, by its id. */
export interface MethodParams {
  /** Automatic */
  'auto': {
    /** How to draw. The image is the same; `fastest` chooses for you. @default "fastest" */
    strategy?: 'fastest' | 'one-pass' | 'front-to-back';
    /** What makes the fragments. @default "fastest" */
    rasteriser?: 'fastest' | 'render-pass' | 'compute';
  };
  /** S-buffer */
  's-buffer': {
    /** The number of shared counters, S, that pixels are hashed over. @default 30 */
    counters?: number;
    /** Lay out half of the groups from the end, which halves the prefix sum. @default true */
    inverse?: boolean;
  };
  /** l-buffer */
  'l-buffer': Record<never, never>;
  /** Prefix sum */
  'prefix-sum': Record<never, never>;
  /** Linked lists */
  'linked-list': Record<never, never>;
  /** CPU reference */
  'reference': Record<never, never>;
  /** Fixed arrays */
  'fixed-array': {
    /** The layers that a pixel has room for. @default 32 */
    slots?: number;
  };
  /** Depth peeling */
  'depth-peeling': {
    /** Stop after this many passes that take layers off. Without it, peel until done. */
    maxPasses?: number;
  };
  /** Dual depth peeling */
  'dual-depth-peeling': {
    /** Stop after this many passes that take layers off. Without it, peel until done. */
    maxPasses?: number;
  };
  /** k-buffer */
  'k-buffer': {
    /** The layers kept at each pixel. @default 8 */
    k?: number;
    /** Reject fragments beyond the k-th occupied depth interval before they are shaded. @default "none" */
    culling?: 'none' | 'occupancy';
    /** With culling, a pixel has 32 × d depth intervals. @default 32 */
    d?: number;
    /** Each pixel's range of depths: from a geometry pass, the bounding box, or the convex hull. Only for culling. @default "exact" */
    depthRange?: 'exact' | 'box' | 'hull';
    /** Whether the other layers are dropped, or averaged into one behind those kept. @default "drop" */
    tail?: 'drop' | 'blend';
    /** Each pass after the first takes k more layers, for as long as any are left. @default 1 */
    passes?: number;
  };
  /** Stencil-routed k-buffer */
  'stencil-routed': {
    /** The layers kept at each pixel. @default 8 */
    k?: number;
    /** Reject fragments beyond the k-th occupied depth interval before they are shaded. @default "none" */
    culling?: 'none' | 'occupancy';
    /** With culling, a pixel has 32 × d depth intervals. @default 32 */
    d?: number;
    /** Each pixel's range of depths: from a geometry pass, the bounding box, or the convex hull. Only for culling. @default "exact" */
    depthRange?: 'exact' | 'box' | 'hull';
    /** Whether the other layers are dropped, or averaged into one behind those kept. @default "drop" */
    tail?: 'drop' | 'blend';
    /** Each pass after the first takes k more layers, for as long as any are left. @default 1 */
    passes?: number;
  };
  /** Multi-depth test */
  'multi-depth-test': {
    /** The layers kept at each pixel. @default 8 */
    k?: number;
    /** Reject fragments beyond the k-th occupied depth interval before they are shaded. @default "none" */
    culling?: 'none' | 'occupancy';
    /** With culling, a pixel has 32 × d depth intervals. @default 32 */
    d?: number;
    /** Each pixel's range of depths: from a geometry pass, the bounding box, or the convex hull. Only for culling. @default "exact" */
    depthRange?: 'exact' | 'box' | 'hull';
    /** Whether the other layers are dropped, or averaged into one behind those kept. @default "drop" */
    tail?: 'drop' | 'blend';
  };
  /** k⁺-buffer */
  'k-plus': {
    /** The layers kept at each pixel. @default 8 */
    k?: number;
    /** Reject fragments beyond the k-th occupied depth interval before they are shaded. @default "none" */
    culling?: 'none' | 'occupancy';
    /** With culling, a pixel has 32 × d depth intervals. @default 32 */
    d?: number;
    /** Each pixel's range of depths: from a geometry pass, the bounding box, or the convex hull. Only for culling. @default "exact" */
    depthRange?: 'exact' | 'box' | 'hull';
    /** Whether the other layers are dropped, or averaged into one behind those kept. @default "drop" */
    tail?: 'drop' | 'blend';
    /** A max-array finds its new farthest in k steps, a max-heap in log k. @default "array" */
    store?: 'array' | 'heap';
  };
  /** k nearest from linked lists */
  'list-k-buffer': {
    /** The layers kept at each pixel. @default 8 */
    k?: number;
    /** Reject fragments beyond the k-th occupied depth interval before they are shaded. @default "none" */
    culling?: 'none' | 'occupancy';
    /** With culling, a pixel has 32 × d depth intervals. @default 32 */
    d?: number;
    /** Each pixel's range of depths: from a geometry pass, the bounding box, or the convex hull. Only for culling. @default "exact" */
    depthRange?: 'exact' | 'box' | 'hull';
    /** Whether the other layers are dropped, or averaged into one behind those kept. @default "drop" */
    tail?: 'drop' | 'blend';
  };
  /** Multi-layer alpha blending */
  'mlab': {
    /** The layers of each pixel. One more makes the last two merge. @default 8 */
    k?: number;
  };
  /** Hybrid transparency */
  'hybrid': {
    /** The layers in the core, which is exact. @default 8 */
    k?: number;
  };
  /** Adaptive transparency */
  'adaptive-transparency': {
    /** The steps of each pixel's visibility curve. @default 8 */
    k?: number;
  };
  /** Bucket depth peeling */
  'bucket': {
    /** Each pass after the first takes what the buckets missed so far. @default 1 */
    passes?: number;
    /** 16 intervals that keep their nearest and farthest, not 32 that keep the farthest. @default true */
    pairs?: boolean;
    /** Each pixel's range of depths: from a geometry pass, the bounding box, or the convex hull. @default "box" */
    depthRange?: 'exact' | 'box' | 'hull';
  };
  /** Adaptive bucket peeling */
  'adaptive-bucket': {
    /** Each pass after the first takes what the buckets missed so far. @default 1 */
    passes?: number;
    /** 16 intervals that keep their nearest and farthest, not 32 that keep the farthest. @default false */
    pairs?: boolean;
    /** Each pixel's range of depths: from a geometry pass, the bounding box, or the convex hull. @default "box" */
    depthRange?: 'exact' | 'box' | 'hull';
  };
  /** Unsorted blending */
  'unsorted': Record<never, never>;
  /** Sorted objects */
  'sorted-objects': Record<never, never>;
  /** Sorted triangles */
  'sorted-triangles': Record<never, never>;
  /** Weighted blending */
  'weighted-blended': Record<never, never>;
  /** Moment-based transparency */
  'moments': Record<never, never>;
}

export type MethodId = keyof MethodParams;

/** A method that this release has, alone or with its parameters. */
export type Method = MethodId | { [Id in MethodId]: { id: Id } & MethodParams[Id] }[MethodId];
