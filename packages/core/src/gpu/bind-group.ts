import type { Slice, Target } from './pool.ts';

type Resource = Slice | Target;

const latest = new WeakMap<GPUBindGroupLayout, { resources: Resource[]; group: GPUBindGroup }>();

function isSame(a: Resource, b: Resource): boolean {
  if ('view' in a) return 'view' in b && a.view === b.view;
  return 'buffer' in b && a.buffer === b.buffer && a.offset === b.offset && a.size === b.size;
}

/** Binds resources in order. A steady frame gets the last one's group again. */
export function bindGroupOf(
  device: GPUDevice,
  layout: GPUBindGroupLayout,
  resources: Resource[],
  label: string,
): GPUBindGroup {
  const last = latest.get(layout);
  if (last?.resources.every((each, i) => isSame(each, resources[i]))) return last.group;
  const entries = resources.map((each, binding) => ({
    binding,
    resource: 'view' in each ? each.view : each,
  }));
  const group = device.createBindGroup({ label, layout, entries });
  latest.set(layout, { resources, group });
  return group;
}
