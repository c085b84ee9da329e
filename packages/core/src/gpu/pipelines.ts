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
  /** Whether it has group 1. */
  textured: boolean;
}

/** Parameters such as k are compiled in, so there is no end to the variants that can be asked for. */
const MOST_PIPELINES = 256;

/** Compiles pipelines on first use, and keeps the most recently used. */
export class Pipelines {
  /** Group 1: two textures, each with its sampler. */
  readonly textureLayout: GPUBindGroupLayout;
  /** The time spent compiling, ever. */
  compileMs = 0;
  private readonly renderCache = new Map<string, Pipeline<GPURenderPipeline>>();
  private readonly computeCache = new Map<string, Pipeline<GPUComputePipeline>>();

  constructor(private readonly device: GPUDevice) {
    this.textureLayout = device.createBindGroupLayout({
      entries: [{ texture: {} }, { sampler: {} }, { texture: {} }, { sampler: {} }].map(
        (kind, binding) => ({ binding, visibility: GPUShaderStage.FRAGMENT, ...kind }),
      ),
    });
  }

  render(recipe: RenderRecipe): Promise<Pipeline<GPURenderPipeline>> {
    return this.cached(this.renderCache, recipe, async () => {
      const { vertex, fragment, buffers, targets, depthStencil, cullMode } = recipe;
      const stages = [
        { ...vertex, visibility: GPUShaderStage.VERTEX },
        { ...fragment, visibility: GPUShaderStage.FRAGMENT },
      ];
      const { modules, layouts, ...group } = await this.compile(stages, recipe.textured);
      const pipeline = this.device.createRenderPipeline({
        label: fragment.shader,
        layout: layouts,
        vertex: { module: modules[0], buffers },
        fragment: { module: modules[1], targets },
        primitive: { cullMode },
        depthStencil,
      });
      return { pipeline, ...group };
    });
  }

  compute(shader: Shader): Promise<Pipeline<GPUComputePipeline>> {
    return this.cached(this.computeCache, shader, async () => {
      const stage = { ...shader, visibility: GPUShaderStage.COMPUTE };
      const { modules, layouts, ...group } = await this.compile([stage], false);
      const pipeline = this.device.createComputePipeline({
        label: shader.shader,
        layout: layouts,
        compute: { module: modules[0] },
      });
      return { pipeline, ...group };
    });
  }

  /** Forgets everything, since a pipeline made during a GPU error may be invalid. */
  clear(): void {
    this.renderCache.clear();
    this.computeCache.clear();
  }

  private async compile(stages: Stage[], textured: boolean) {
    const { device } = this;
    const { code, bindings }: LinkedProgram = await linkProgram(stages);
    const layout = device.createBindGroupLayout({ entries: bindings.map(({ entry }) => entry) });
    const bindGroupLayouts = textured ? [layout, this.textureLayout] : [layout];
    return {
      modules: stages.map(({ shader }, i) =>
        device.createShaderModule({ label: shader, code: code[i] }),
      ),
      layouts: device.createPipelineLayout({ bindGroupLayouts }),
      layout,
      names: bindings.map(({ name }) => name),
    };
  }

  private async cached<T>(cache: Map<string, T>, recipe: object, make: () => Promise<T>) {
    const key = JSON.stringify(recipe);
    let value = cache.get(key);
    if (!value) {
      const start = performance.now();
      value = await make();
      this.compileMs += performance.now() - start;
    }
    cache.delete(key);
    cache.set(key, value);
    const [oldest] = cache.keys();
    if (cache.size > MOST_PIPELINES) cache.delete(oldest);
    return value;
  }
}
