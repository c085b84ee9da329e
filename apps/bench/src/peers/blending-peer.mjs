// Ordinary alpha blending through Dawn: indexed, lit, into an 8-bit sRGB target, and read back.
// It speaks as peer.ts describes. Its arguments are the folder, the opacity and Dawn's backend.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setImmediate } from 'node:timers/promises';
import { create, globals } from 'webgpu';

const [folder, opacity, backend] = process.argv.slice(2);
const FORMAT = 'rgba8unorm-srgb';
const NAP_MS = 0.1;

const SHADER = `
  struct Camera { eye: vec3f, near: f32, turn: mat3x3f, focal: vec2f }
  struct Corner { @builtin(position) clip: vec4f, @location(0) normal: vec3f }
  @group(0) @binding(0) var<uniform> camera: Camera;

  @vertex fn place(@location(0) position: vec3f, @location(1) normal: vec3f) -> Corner {
    let p = (position - camera.eye) * camera.turn;
    return Corner(vec4f(p.xy * camera.focal, 0.5 * (p.z - camera.near), p.z), normal * camera.turn);
  }

  @fragment fn shade(c: Corner, @builtin(front_facing) front: bool) -> @location(0) vec4f {
    let n = c.normal * inverseSqrt(max(dot(c.normal, c.normal), 1e-12)) * select(-1.0, 1.0, front);
    var s = max(dot(n, vec3f(-0.268, 0.358, -0.894)), 0.0);
    s *= s; s *= s; s *= s; s *= s; s *= s;
    let key = max(dot(n, vec3f(-0.48, 0.64, -0.6)), 0.0);
    let diffuse = 0.1 + 0.05 * n.y + 0.6 * key + 0.42 * n.z * n.z;
    return vec4f(saturate(vec3f(0.09, 0.36, 0.78) * diffuse + 0.3 * s), 1.0) * ${opacity};
  }`;

// Dawn crashes if the object that `create` returns is collected while its devices live.
const { gpu } = Object.assign(globalThis, globals, { gpu: create([`backend=${backend}`]) });
const adapter = await gpu.requestAdapter({
  featureLevel: backend === 'opengles' ? 'compatibility' : 'core',
  powerPreference: 'high-performance',
});
if (!adapter) throw new Error(`Dawn found no ${backend} adapter`);
const { maxBufferSize, maxTextureDimension2D } = adapter.limits;
const device = await adapter.requestDevice({
  requiredLimits: { maxBufferSize, maxTextureDimension2D },
});

/** @type {GPUBlendComponent} */
const over = { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' };
const module = device.createShaderModule({ code: SHADER });
const pipeline = device.createRenderPipeline({
  layout: 'auto',
  vertex: {
    module,
    buffers: [0, 1].map((shaderLocation) => ({
      arrayStride: 12,
      attributes: [{ shaderLocation, format: 'float32x3', offset: 0 }],
    })),
  },
  fragment: { module, targets: [{ format: FORMAT, blend: { color: over, alpha: over } }] },
});

const { COPY_DST, INDEX, MAP_READ, UNIFORM, VERTEX } = GPUBufferUsage;
const [positions, normals, indices] = ['positions', 'normals', 'indices'].map((name) => {
  const data = readFileSync(join(folder, name));
  const usage = COPY_DST | (name === 'indices' ? INDEX : VERTEX);
  const buffer = device.createBuffer({ size: data.byteLength, usage });
  device.queue.writeBuffer(buffer, 0, new Uint8Array(data));
  return buffer;
});
const camera = device.createBuffer({ size: 80, usage: COPY_DST | UNIFORM });
const bindings = device.createBindGroup({
  layout: pipeline.getBindGroupLayout(0),
  entries: [{ binding: 0, resource: { buffer: camera } }],
});

/** @param {number} width @param {number} height */
function createTarget(width, height) {
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const texture = device.createTexture({ size: [width, height], format: FORMAT, usage });
  const bytesPerRow = 256 * Math.ceil(width / 64);
  const buffer = device.createBuffer({ size: bytesPerRow * height, usage: COPY_DST | MAP_READ });
  return { width, height, texture, view: texture.createView(), bytesPerRow, buffer };
}

const napCell = new Int32Array(new SharedArrayBuffer(4));

/** @param {ReturnType<typeof createTarget>} target */
async function draw({ width, height, texture, view, bytesPerRow, buffer }) {
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({
    colorAttachments: [{ view, loadOp: 'clear', clearValue: [1, 1, 1, 1], storeOp: 'store' }],
  });
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, bindings);
  pass.setVertexBuffer(0, positions);
  pass.setVertexBuffer(1, normals);
  pass.setIndexBuffer(indices, 'uint32');
  pass.drawIndexed(indices.size / 4);
  pass.end();
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]);
  device.queue.submit([encoder.finish()]);
  void buffer.mapAsync(GPUMapMode.READ);
  // Dawn polls at every turn of the event loop. Naps leave that core to a software driver.
  for (await setImmediate(); buffer.mapState === 'pending'; await setImmediate()) {
    Atomics.wait(napCell, 0, 0, NAP_MS);
  }
  const pixels = new Uint8Array(buffer.getMappedRange()).slice();
  buffer.unmap();
  return pixels;
}

console.log(`Plain blending: Dawn on ${backend}`);
let target = createTarget(1, 1);
for await (const line of createInterface(process.stdin)) {
  const [, save, width, height, tangent, ...rest] = line.split(' ').map(Number);
  const [eye, right, up, forward] = [0, 3, 6, 9].map((at) => rest.slice(at, at + 3));
  if (target.width !== width || target.height !== height) target = createTarget(width, height);
  const near = Math.hypot(...eye) / 1000;
  const focal = [height / width / tangent, 1 / tangent];

  const began = performance.now();
  const values = [...eye, near, ...right, 0, ...up, 0, ...forward, 0, ...focal];
  device.queue.writeBuffer(camera, 0, new Float32Array(values));
  const pixels = await draw(target);
  const ms = performance.now() - began;

  if (save) {
    const isColour = (/** @type {number} */ at) =>
      at % target.bytesPerRow < 4 * width && at % 4 < 3;
    writeFileSync(
      join(folder, 'picture'),
      pixels.filter((_, at) => isColour(at)),
    );
  }
  console.log(ms);
}
// An orderly exit would run the driver's teardown, which can hang.
process.kill(process.pid, 'SIGKILL');
