import type { Rect } from './bands.ts';
import { drawInCompute } from './compute-rasteriser.ts';
import { selectedDraws, visibleDraws } from './draws.ts';
import { FrameResources, type Gpu } from './frame-resources.ts';
import { setUpBatch } from './geometry.ts';
import type { Batch, GpuScene } from './gpu-scene.ts';
import { Lens } from './lens.ts';
import {
  type ComputePass,
  type DrawPass,
  describeAttachments,
  type Pass,
  type Rasteriser,
} from './passes.ts';
import type { Shot } from './shot.ts';

/** The workgroup of a screen pass, as in common/view.wesl. */
const GROUP_WIDTH = 32;
const GROUP_HEIGHT = 4;

/**
 * What a method draws with: one sample of one strip of the image, which for all but the largest
 * images is the whole of it. The method runs its passes, the last of which writes every pixel.
 */
export class Frame extends FrameResources {
  /** The fragment budget in bytes, within what one binding can hold. */
  readonly budget: number;
  /** A pass over some of the triangles counts as that share of one. */
  geometryPasses = 0;
  /** Hidden fragments that the compute rasteriser passed over. No tally has them. */
  skippedFragments = 0;
  readonly lens: Lens;
  /** The batches of transparent geometry. */
  readonly layers: Batch[];
  /** What `draw` uses. Set `compute` only if `suitsCompute`, and only for shaders with a `take`. */
  rasteriser: Rasteriser = 'render-pass';
  private hasOpaque = false;

  constructor(
    gpu: Gpu,
    readonly shot: Shot,
    readonly scene: GpuScene,
    readonly strip: Rect,
    sampleIndex: number,
  ) {
    super(gpu, { x: 0, y: 0, width: strip.width, height: strip.height });
    this.budget = Math.min(gpu.fragmentBudget, gpu.device.limits.maxStorageBufferBindingSize);
    this.lens = new Lens(shot, strip, sampleIndex, scene.unit);
    this.layers = scene.batches.filter(({ material }) => shot.isLayer(material));
    this.shareUniforms('view', this.lens.uniforms());
    for (const [name, data] of Object.entries(shot.effect.buffers)) {
      this.share(name, this.upload(name, data));
    }
  }

  /** Whether the scene has anything for a method to order. */
  get hasLayers(): boolean {
    return this.layers.length > 0;
  }

  /** The faster on this adapter. It is measured when it is first asked for. */
  fasterRasteriser(): Promise<Rasteriser> {
    return this.gpu.fasterRasteriser();
  }

  /** Draws the opaque surfaces, if there are any, for later passes to test against and blend over. */
  async drawOpaque(): Promise<void> {
    const batches = this.scene.batches.filter(({ material }) => !this.shot.isLayer(material));
    if (batches.length === 0) return;
    const colors = this.target('opaque colours', 'rgba16float');
    const depths = this.target('opaque depths', 'depth32float');
    await this.rasterise(batches, {
      name: 'opaque',
      shader: 'frame/opaque',
      shades: true,
      colors: [{ target: colors, clear: [0, 0, 0, 0] }],
      depth: { target: depths, clear: 1, compare: 'less-equal' },
    });
    this.share('opaqueColors', colors);
    this.share('opaqueDepths', depths);
    this.hasOpaque = true;
  }

  /** Rasterises the transparent geometry that can show in the pass's band, in scene order. */
  draw(pass: DrawPass): Promise<void> {
    return this.rasteriser === 'compute'
      ? drawInCompute(this, pass)
      : this.rasterise(this.layers, pass);
  }

  /** Compiles a compute shader that later frames may need. */
  async compile(pass: ComputePass): Promise<void> {
    await this.gpu.pipelines.compute(this.shaderOf(pass));
  }

  async compute(pass: ComputePass): Promise<void> {
    const { band = this.whole } = pass;
    const program = await this.gpu.pipelines.compute(this.shaderOf(pass));
    this.writeBand(pass);
    const bindGroup = this.bind(program, pass);
    await this.gpu.timeline.pass(pass.name, (encoder, timestampWrites) => {
      const commands = encoder.beginComputePass({ label: pass.name, timestampWrites });
      commands.setPipeline(program.pipeline);
      commands.setBindGroup(0, bindGroup);
      commands.dispatchWorkgroups(
        pass.workgroups ?? Math.ceil(band.width / GROUP_WIDTH),
        pass.workgroups ? 1 : Math.ceil(band.height / GROUP_HEIGHT),
      );
      commands.end();
    });
  }

  private async rasterise(batches: Batch[], pass: DrawPass): Promise<void> {
    const { band = this.whole } = pass;
    const { state, descriptor } = describeAttachments(pass, () => this.target('none', 'r8unorm'));
    const shader = { ...this.shaderOf(pass), shades: pass.shades };
    const { draws, indices, share } = pass.selection
      ? selectedDraws(this.gpu, this.shot.scene, pass.selection)
      : visibleDraws(this.shot.scene, batches, this.lens.frustum(band), pass.triangles);
    this.geometryPasses += share;
    this.writeBand(pass);

    const bindGroups = new Map<GPURenderPipeline, GPUBindGroup>();
    const steps: ((commands: GPURenderPassEncoder) => void)[] = [];
    for (const { batch, runs } of draws) {
      const { recipe, vertexBuffers } = setUpBatch(this.shot, this.scene, batch, shader);
      const program = await this.gpu.pipelines.render({ ...recipe, ...state });
      const bindGroup = bindGroups.get(program.pipeline) ?? this.bind(program, pass);
      bindGroups.set(program.pipeline, bindGroup);
      steps.push((commands) => {
        commands.setPipeline(program.pipeline);
        commands.setBindGroup(0, bindGroup);
        commands.setBindGroup(1, batch.bindGroup);
        for (const [slot, buffer] of vertexBuffers.entries()) {
          commands.setVertexBuffer(slot, buffer);
        }
        for (const { first, count } of runs) {
          commands[indices ? 'drawIndexed' : 'draw'](3 * count, 1, 3 * first);
        }
      });
    }

    await this.gpu.timeline.pass(pass.name, (encoder, timestampWrites) => {
      const commands = encoder.beginRenderPass({
        ...descriptor,
        label: pass.name,
        timestampWrites,
      });
      // Bands differ only in this, so a pixel gets the same fragments whichever band it is in.
      commands.setScissorRect(band.x, band.y, band.width, band.height);
      if (indices) commands.setIndexBuffer(indices, 'uint32');
      if (pass.stencil) commands.setStencilReference(pass.stencil.reference);
      for (const step of steps) step(commands);
      commands.end();
    });
  }

  private shaderOf({ shader, conditions, constants, taker }: Pass) {
    const common = { OPAQUE: this.hasOpaque, MULTISAMPLED: this.shot.sampleOffsets.length > 1 };
    return {
      shader,
      conditions: { ...common, ...this.shot.effect.conditions, ...conditions },
      constants,
      taker,
    };
  }

  private writeBand({ band = this.whole, args = [] }: Pass): void {
    const words = new Uint32Array(8);
    words.set([band.x, band.y, band.width, band.height, ...args]);
    this.shareUniforms('band', words.buffer);
  }
}
