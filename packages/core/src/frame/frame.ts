import type { Slice, Target } from '../gpu/pool.ts';
import type { Shot } from '../scene/shot.ts';
import type { Rect } from './bands.ts';
import { GROUP_HEIGHT, GROUP_WIDTH } from './constants.ts';
import { type Draw, planDraws } from './draws.ts';
import { FrameResources, type Gpu } from './frame-resources.ts';
import { type Call, callsFor } from './geometry.ts';
import type { GpuScene, Outfit } from './gpu-scene.ts';
import { Lens } from './lens.ts';
import { planListedDraws } from './listed-draws.ts';
import {
  type ComputePass,
  type DrawPass,
  describeAttachments,
  type IndirectPass,
  type Pass,
  type Rasteriser,
} from './passes.ts';
import type { Batch } from './styles.ts';

/**
 * What a method draws with: one sample of one strip of the image, which for all but the largest
 * images is the whole of it. The method runs its passes, the last of which writes every pixel.
 */
export class Frame extends FrameResources {
  /** The fragment budget in bytes, within what one binding can hold. */
  readonly budget: number;
  readonly lens: Lens;
  readonly outfit: Outfit;
  private table: Target | undefined;
  private passesOverGeometry = 0;
  private hasOpaque = false;

  /** Without a sample's index, the frame is for a method that draws all samples at once. */
  constructor(
    gpu: Gpu,
    readonly shot: Shot,
    readonly scene: GpuScene,
    readonly strip: Rect,
    sampleIndex?: number,
  ) {
    super(gpu, { x: 0, y: 0, width: strip.width, height: strip.height });
    this.budget = Math.min(gpu.fragmentBudget, gpu.device.limits.maxStorageBufferBindingSize);
    this.lens = new Lens(shot, strip, sampleIndex, scene.unit);
    this.outfit = scene.outfitFor(shot);
    if (shot.scene.uvs) {
      const textures = scene.palette.resourcesFor(gpu.device, shot.effect.conditions);
      for (const [name, texture] of textures) this.share(name, texture);
    }
    for (const [name, data] of Object.entries(shot.effect.buffers)) {
      this.share(name, this.upload(name, data));
    }
  }

  /** Whether the scene has anything for a method to order. */
  get hasLayers(): boolean {
    return this.outfit.layers.length > 0;
  }

  /** What methods remember from earlier frames, as first guesses. */
  get hints(): Map<string, number> {
    return this.gpu.ownHints ?? this.scene.hints;
  }

  /** A pass over some of the triangles counts as that share of one. */
  get geometryPasses(): number {
    return this.passesOverGeometry;
  }

  /** The faster on this adapter. On hardware it is measured when it is first asked for. */
  fasterRasteriser(): Promise<Rasteriser> {
    return this.gpu.fasterRasteriser();
  }

  /** Draws the opaque surfaces, if there are any, for later passes to test against and blend over. */
  async drawOpaque(): Promise<void> {
    if (this.outfit.opaque.length === 0) return;
    const colors = this.target('opaque colours', 'rgba16float');
    const depths = this.target('opaque depths', 'depth32float');
    await this.rasterise(this.outfit.opaque, {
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

  /** Rasterises the transparent geometry that can show in the pass's band: in scene order, unless it gives another. */
  draw(pass: DrawPass): Promise<void> {
    return this.rasterise(pass.batches ?? this.outfit.layers, pass);
  }

  /** A render pass with a vertex shader of its own, which draws what an earlier pass has counted. */
  async drawIndirect(pass: IndirectPass): Promise<void> {
    const fragment = this.shaderOf(pass);
    const recipe = {
      vertex: { ...fragment, shader: pass.vertex },
      fragment,
      buffers: [],
      cullMode: 'none',
    } satisfies Call['recipe'];
    await this.submitCalls(pass, [
      { recipe, encode: (commands) => commands.drawIndirect(pass.indirect.buffer, 0) },
    ]);
  }

  async compute(pass: ComputePass): Promise<void> {
    const { band = this.whole } = pass;
    const {
      workgroups = [Math.ceil(band.width / GROUP_WIDTH), Math.ceil(band.height / GROUP_HEIGHT)],
    } = pass;
    const program = await this.gpu.pipelines.compute(this.shaderOf(pass));
    await this.beginPass(pass, program.names);
    const bindGroup = this.bind(program, pass);
    await this.gpu.timeline.pass(pass.name, 'compute', (encoder, timestampWrites) => {
      const commands = encoder.beginComputePass({ label: pass.name, timestampWrites });
      commands.setPipeline(program.pipeline);
      commands.setBindGroup(0, bindGroup);
      if (typeof workgroups === 'number') commands.dispatchWorkgroups(workgroups);
      else if (Array.isArray(workgroups)) commands.dispatchWorkgroups(workgroups[0], workgroups[1]);
      else commands.dispatchWorkgroupsIndirect(workgroups.buffer, 0);
      commands.end();
    });
  }

  private async rasterise(batches: Batch[], pass: DrawPass): Promise<void> {
    const { band = this.whole, triangles, list } = pass;
    const { primitives } = this.shot;
    const shares = [triangles?.count, list?.length].map((count = primitives) => count / primitives);
    this.passesOverGeometry += shares[0] * shares[1];
    const shader = this.shaderOf(pass);
    const callsOf = (draw: Draw) =>
      callsFor(this.scene, this.shot, this.outfit, draw, shader, pass);
    const showing = this.scene.runBoxesOf(this.outfit).within(this.lens, band);
    if (!list) {
      for (const [i, draws] of planDraws(batches, showing, triangles).entries())
        await this.submitCalls(pass, draws.flatMap(callsOf), i > 0);
      return;
    }

    const plain = new Map(batches.map((batch) => [batch, callsOf({ ...batch, batch })[0]]));
    let resumes = false;
    for (const { draws, indices } of planListedDraws(batches, showing, list, triangles)) {
      const calls = draws.map(
        ({ batch, first, count }): Call => ({
          ...(plain.get(batch) as Call),
          encode: (commands) => commands.drawIndexed(count, 1, first),
        }),
      );
      const usage = GPUBufferUsage.INDEX | GPUBufferUsage.COPY_DST;
      const listed = this.gpu.pool.buffer('listed corners', indices.byteLength, usage);
      this.gpu.timeline.write(listed, indices);
      await this.submitCalls(pass, calls, resumes, listed);
      resumes = true;
    }
  }

  /** `resumes` says that the attachments hold the pass's earlier calls; `listed` has the calls' indices. */
  private async submitCalls(
    pass: Omit<DrawPass, 'shades'>,
    calls: Call[],
    resumes = false,
    listed?: Slice,
  ): Promise<void> {
    const { band = this.whole } = pass;
    const { state, descriptor } = describeAttachments(pass, resumes, () =>
      this.target('none', 'r8unorm'),
    );
    await this.beginPass(pass, ['band']);
    const setUps = new Map<
      Call['recipe'],
      { pipeline: GPURenderPipeline; bindGroup: GPUBindGroup }
    >();
    const bindGroups = new Map<GPURenderPipeline, GPUBindGroup>();
    for (const { recipe } of calls) {
      if (setUps.has(recipe)) continue;
      const program = await this.gpu.pipelines.render({ ...recipe, ...state });
      const bindGroup = bindGroups.get(program.pipeline) ?? this.bind(program, pass);
      bindGroups.set(program.pipeline, bindGroup);
      setUps.set(recipe, { pipeline: program.pipeline, bindGroup });
    }
    const indexed = pass.indexed && this.scene.indexed;

    await this.gpu.timeline.pass(pass.name, 'render', (encoder, timestampWrites) => {
      const commands = encoder.beginRenderPass({
        ...descriptor,
        label: pass.name,
        timestampWrites,
      });
      // Bands differ only in this, so a pixel gets the same fragments whichever band it is in.
      commands.setScissorRect(band.x, band.y, band.width, band.height);
      if (indexed) {
        commands.setVertexBuffer(0, indexed.corners);
        commands.setIndexBuffer(indexed.indices, 'uint32');
      }
      if (listed) commands.setIndexBuffer(listed.buffer, 'uint32');
      if (pass.stencil) commands.setStencilReference(pass.stencil.reference);
      let current: GPURenderPipeline | undefined;
      for (const { recipe, encode } of calls) {
        const setUp = setUps.get(recipe);
        if (setUp && setUp.pipeline !== current) {
          current = setUp.pipeline;
          commands.setPipeline(current);
          commands.setBindGroup(0, setUp.bindGroup);
        }
        encode(commands);
      }
      commands.end();
    });
  }

  private shaderOf({ shader, conditions, constants }: Pass) {
    const common = {
      OPAQUE: this.hasOpaque,
      MULTISAMPLED: this.shot.sampleOffsets.length > 1,
      IN_PIECES: this.scene.palette.colors.isInPieces,
    };
    return {
      shader,
      conditions: { ...common, ...this.shot.effect.conditions, ...conditions },
      constants,
    };
  }

  /** Another frame may run at the checkpoint, and change the scene's table or move it. */
  private async beginPass({ band = this.whole, args = [] }: Pass, bound: string[]): Promise<void> {
    const { timeline } = this.gpu;
    await timeline.checkpoint();
    timeline.countUpload(this.scene.wear(this.outfit));
    const { target, starts } = this.scene.table;
    if (target !== this.table) {
      this.table = target;
      this.share('sceneTable', target);
      this.share('viewUniform', this.shareUniforms('view', this.lens.uniforms(starts)));
    }
    if (!bound.includes('band')) return;
    const words = new Uint32Array(8);
    words.set([band.x, band.y, band.width, band.height, ...args]);
    this.shareUniforms('band', words.buffer);
  }
}
