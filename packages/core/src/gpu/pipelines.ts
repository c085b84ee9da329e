import { type LinkedProgram, linkProgram, type Shader, type Stage } from './link.ts';

export interface Pipeline<Kind> {
  pipeline: Kind;
  layout: GPUBindGroupLayout;
  /** The resources of group 0, in binding order. */
  names: string[];
}

/** All that tells one render pipeline from another; it must survive JSON, which is its key. */
export interface RenderRecipe {
  vertex: Shader;
  fragment: Shader;
  buffers: GPUVertexBufferLayout[];
  targets: GPUColorTargetState[];
  depthStencil?: GPUDepthStencilState;
  cullMode: GPUCullMode;
}

type Cache<Kind> = Map<string, Pipeline<Kind> & { source: string }>;

/** Parameters such as k are compiled in, so there is no end to the variants that can be asked for. */
const MOST_PIPELINES = 256;

/** Compiles pipelines on first use, and keeps the most recently used. */
export class Pipelines {
  /** The time spent compiling, ever. */
  compileMs = 0;
  private readonly renderCache: Cache<GPURenderPipeline> = new Map();
  private readonly computeCache: Cache<GPUComputePipeline> = new Map();

  /** Every shader may import these `constants`, besides its own. */
  constructor(
    private readonly device: GPUDevice,
    private readonly constants: Shader['constants'],
  ) {}

  render(recipe: RenderRecipe): Promise<Pipeline<GPURenderPipeline>> {
    const { vertex, fragment, ...state } = recipe;
    const { buffers, targets, depthStencil, cullMode } = state;
    const stages = [
      { ...vertex, visibility: GPUShaderStage.VERTEX },
      { ...fragment, visibility: GPUShaderStage.FRAGMENT },
    ];
    return this.cached(this.renderCache, stages, state, (modules, layout) =>
      this.device.createRenderPipeline({
        label: fragment.shader,
        layout,
        vertex: { module: modules[0], buffers },
        fragment: { module: modules[1], targets },
        primitive: { cullMode },
        depthStencil,
      }),
    );
  }

  compute(shader: Shader): Promise<Pipeline<GPUComputePipeline>> {
    const stage = { ...shader, visibility: GPUShaderStage.COMPUTE };
    return this.cached(this.computeCache, [stage], {}, ([module], layout) =>
      this.device.createComputePipeline({ label: shader.shader, layout, compute: { module } }),
    );
  }

  /** Forgets everything, since a pipeline made during a GPU error may be invalid. */
  clear(): void {
    this.renderCache.clear();
    this.computeCache.clear();
  }

  private async cached<Kind>(
    cache: Cache<Kind>,
    stages: Stage[],
    state: object,
    create: (modules: GPUShaderModule[], layout: GPUPipelineLayout) => Kind,
  ): Promise<Pipeline<Kind>> {
    const key = JSON.stringify([stages, state]);
    let entry = cache.get(key);
    if (!entry) {
      const start = performance.now();
      const program = await linkProgram(
        stages.map((stage) => ({ ...stage, constants: { ...this.constants, ...stage.constants } })),
      );
      // Most conditions mean nothing to most shaders, so many recipes come to the same pipeline.
      const source = JSON.stringify([program.code, state]);
      entry = [...cache.values()].find((other) => other.source === source);
      entry ??= { source, ...this.compile(stages, program, create) };
      this.compileMs += performance.now() - start;
    }
    cache.delete(key);
    cache.set(key, entry);
    const [oldest] = cache.keys();
    if (cache.size > MOST_PIPELINES) cache.delete(oldest);
    return entry;
  }

  private compile<Kind>(
    stages: Stage[],
    { code, bindings }: LinkedProgram,
    create: (modules: GPUShaderModule[], layout: GPUPipelineLayout) => Kind,
  ): Pipeline<Kind> {
    const { device } = this;
    const layout = device.createBindGroupLayout({ entries: bindings.map(({ entry }) => entry) });
    const bindGroupLayouts = [layout];
    const modules = stages.map(({ shader }, i) =>
      device.createShaderModule({ label: shader, code: code[i] }),
    );
    const pipeline = create(modules, device.createPipelineLayout({ bindGroupLayouts }));
    return { pipeline, layout, names: bindings.map(({ name }) => name) };
  }
}
