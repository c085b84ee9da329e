import { setImmediate } from 'node:timers/promises';
import { type DeviceInfo, messageOf, Renderer, selfTest } from '@pellucid/core';
import { create, globals } from 'webgpu';
import { type AdapterId, backendOf } from './adapters.ts';
import { cardsIn, chooseCard, isSoftware } from './cards.ts';

export interface OpenRenderer {
  renderer: Renderer;
  info: DeviceInfo;
  /** Resolves, with the driver's reason, if the device is lost. */
  lost: Promise<string>;
  /** One more renderer on the same device, with a budget of its own. `close` ends it too. */
  another(fragmentBudget?: number): Renderer;
  close(): void;
}

export interface OpenOptions {
  fragmentBudget?: number;
  /** The number of a card, or part of its name. Without it, the one that Dawn prefers. */
  card?: string;
  /** The optional features to use where the adapter has them. Tests pass none, to try the fallbacks. */
  wantedFeatures?: GPUFeatureName[];
  /** Holds the device to the limits that WebGPU promises, as tests do to stand in for small adapters. */
  defaultLimits?: boolean;
  /** Times `auto`'s rasterisers on a software driver too, as is always done on hardware. */
  timesRasterisers?: boolean;
}

const WANTED_FEATURES: GPUFeatureName[] = ['timestamp-query', 'float32-blendable'];

/** WebGPU's default limits, where compatibility mode's are lower. Any other is its default unasked. */
const DEFAULT_LIMITS = {
  maxTextureDimension2D: 8192,
  maxStorageBuffersInVertexStage: 8,
  maxStorageBuffersInFragmentStage: 8,
  maxStorageTexturesInVertexStage: 4,
  maxStorageTexturesInFragmentStage: 4,
  maxUniformBufferBindingSize: 65_536,
  maxInterStageShaderVariables: 16,
  maxColorAttachments: 8,
  maxComputeInvocationsPerWorkgroup: 256,
  maxComputeWorkgroupSizeX: 256,
  maxComputeWorkgroupSizeY: 256,
};

/** Dawn crashes if the object that `create` returns is collected while its devices live. */
const instances = new Set<GPU>();

/** Dawn takes the first adapter whose name holds `name`. If none does, it throws their list. */
function requestAdapter(id: AdapterId, name?: string): Promise<GPUAdapter | null> {
  const gpu = create([
    `backend=${backendOf(id)}`,
    'disable-dawn-features=timestamp_quantization',
    ...(name === undefined ? [] : [`adapter=${name}`]),
  ]);
  instances.add(gpu);
  return gpu.requestAdapter({
    featureLevel: id === 'llvmpipe' ? 'compatibility' : 'core',
    powerPreference: 'high-performance',
  });
}

/** The names of the cards of one kind. A card's number is its place here. */
export async function listCards(id: AdapterId): Promise<string[]> {
  const names = await requestAdapter(id, '(list them all)').then(
    () => [],
    (refusal) => cardsIn(messageOf(refusal)),
  );
  return names.filter((name) => isSoftware(name) === (id !== 'hardware'));
}

async function findAdapter(id: AdapterId, chosen?: string): Promise<GPUAdapter> {
  // A GPU may come before a software adapter on the same backend, so those go by name.
  const card = chosen ?? (id === 'warp' || id === 'lavapipe' ? '0' : undefined);
  const cards = card === undefined ? [] : await listCards(id);
  const name = card !== undefined && cards.length > 0 ? chooseCard(cards, card) : undefined;
  const adapter = await requestAdapter(id, name);
  if (!adapter) throw new Error(`Dawn found no usable ${backendOf(id)} adapter`);
  return adapter;
}

function limitsOf({ limits }: GPUAdapter): Record<string, number> {
  const found: Record<string, number> = {};
  // They are getters on the prototype, which Object.entries does not see.
  for (const name in limits) {
    const value: unknown = Reflect.get(limits, name);
    if (typeof value === 'number') found[name] = value;
  }
  return found;
}

/** Names the adapter, and throws if it is not of the kind that was asked for. */
function identify(id: AdapterId, { info }: GPUAdapter): string {
  const names = [info.device.replace(/-$/, ''), info.description].filter(Boolean).join(', ');
  const software = info.isFallbackAdapter || isSoftware(names);
  if (software !== (id !== 'hardware')) {
    throw new Error(`the adapter on offer is ${software ? 'software' : 'hardware'}: ${names}`);
  }
  return software ? `${id} (${info.description.replace('OpenGL version ', '')})` : names;
}

/** Whether this driver is known to shade each pixel's fragments in order, so that none can race. */
export const shadesInOrder = (id: AdapterId) => id === 'llvmpipe' || id === 'swiftshader';

const napCell = new Int32Array(new SharedArrayBuffer(4));
const NAP_MS = 0.1;

/**
 * Dawn polls for finished work at every turn of the event loop, which would keep one core busy that
 * a software driver could use. Short naps between the turns give it back.
 */
async function waitIdly<T>(pending: Promise<T>): Promise<T> {
  let settled = false;
  const settle = () => {
    settled = true;
  };
  pending.then(settle, settle);
  for (await setImmediate(); !settled; await setImmediate()) Atomics.wait(napCell, 0, 0, NAP_MS);
  return pending;
}

/**
 * Opens an adapter and proves it with a self-test, or throws the reason why it is no good. The
 * process must have been started with the adapter's environment.
 */
export async function openRenderer(
  id: AdapterId,
  {
    fragmentBudget,
    card,
    wantedFeatures = WANTED_FEATURES,
    defaultLimits,
    timesRasterisers,
  }: OpenOptions = {},
): Promise<OpenRenderer> {
  Object.assign(globalThis, globals);
  const adapter = await findAdapter(id, card);
  const name = identify(id, adapter);
  const limits = defaultLimits ? DEFAULT_LIMITS : limitsOf(adapter);
  const features = wantedFeatures.filter((feature) => adapter.features.has(feature));
  const device = await adapter.requestDevice({
    requiredFeatures: features,
    requiredLimits: limits,
  });

  const renderers: Renderer[] = [];
  const another = (budget?: number) => {
    const made = new Renderer(device, {
      fragmentBudget: budget,
      waitAfterRenderPasses: id === 'llvmpipe',
      wait: waitIdly,
      // Software drivers are slow to set triangles up. Of hardware nothing is assumed: it is timed.
      rasteriser: id === 'hardware' || timesRasterisers ? undefined : 'compute',
    });
    renderers.push(made);
    return made;
  };
  const renderer = another(fragmentBudget);
  let closed = false;
  const close = () => {
    closed = true;
    for (const each of renderers) each.destroy();
    device.destroy();
  };
  try {
    await selfTest(renderer);
  } catch (error) {
    close();
    throw error;
  }

  const lost = new Promise<string>((resolve) => {
    device.lost.then(({ message }) => closed || resolve(message));
  });
  const software = id !== 'hardware';
  const info = { adapter: name, backend: backendOf(id), software, features, limits };
  return { renderer, info, lost, another, close };
}
