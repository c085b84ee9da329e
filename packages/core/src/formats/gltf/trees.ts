import type { GLTF } from '@gltf-transform/core';
import type { LoadContext } from '../load-context.ts';
import { measureGraph } from '../mesh/graph.ts';
import { invalidModel } from '../messages.ts';
import type { ModelFile } from '../source.ts';

/** The library takes this many times the memory for a node that a scene takes for a part. */
const PARTS_A_NODE = 10;

const childrenIn = (nodes: GLTF.INode[]) => nodes.flatMap(({ children = [] }) => children);

/** Leaves out of a scene's roots those that also lie under another of them. */
function dropNestedRoots(scene: GLTF.IScene, nodes: GLTF.INode[], context: LoadContext): void {
  const under = new Set(childrenIn(scene.nodes.map((root) => nodes[root])));
  for (const node of under) for (const child of nodes[node].children ?? []) under.add(child);
  if (!scene.nodes.some((root) => under.has(root))) return;
  context.warn('nodes that are both roots and children, which glTF forbids, are drawn as children');
  scene.nodes = scene.nodes.filter((root) => !under.has(root));
}

/** Gives each further use of a node a copy of it, and of all under it. */
function copySharedNodes(nodes: GLTF.INode[], roots: number[]): number[] {
  const used = new Set<number>();
  const written = nodes.map(({ children }) => children);
  const own = (node: number) => {
    const index = used.has(node)
      ? nodes.push({ ...nodes[node], children: written[node] }) - 1
      : node;
    used.add(node);
    pending.push(index);
    return index;
  };
  const pending: number[] = [];
  const ownRoots = roots.map(own);
  for (const node of pending) nodes[node].children = nodes[node].children?.map(own);
  return ownRoots;
}

/**
 * Makes the nodes trees, as glTF demands and some exporters forget, and returns their roots. Refuses
 * a cycle.
 */
export function makeTrees(file: ModelFile, json: GLTF.IGLTF, context: LoadContext): number[] {
  const { nodes = [], scenes = [] } = json;
  const children = childrenIn(nodes);
  const hasParent = new Set(children);
  const tops = [...nodes.keys()].filter((node) => !hasParent.has(node));
  const isNested = scenes.some((scene) => scene.nodes?.some((root) => hasParent.has(root)));
  if (hasParent.size === children.length && !isNested) return tops;

  const sizeOf = measureGraph<number>({
    childrenOf: (node) => nodes[node].children ?? [],
    cycle: (node) => invalidModel(file, 'it is in or under a cycle of nodes', `nodes[${node}]`),
  });
  for (const node of nodes.keys()) context.check('maxNodeDepth', sizeOf(node).depth);
  const drawn = scenes.at(json.scene ?? 0);
  for (const scene of scenes) {
    if (scene !== drawn || !scene.nodes) scene.nodes = [];
    else dropNestedRoots(scene, nodes, context);
  }
  const borrowed = drawn?.nodes.filter((root) => hasParent.has(root)) ?? [];
  const all = [...tops, ...borrowed];
  const placed = all.reduce((sum, root) => sum + sizeOf(root).nodes, 0);
  context.checkParts((placed - nodes.length) * PARTS_A_NODE);
  if (placed > nodes.length) {
    context.warn('nodes with several parents, which glTF forbids, are drawn under each');
  }
  const roots = copySharedNodes(nodes, all);
  const copies = new Map(all.map((root, i) => [root, roots[i]]));
  if (drawn) drawn.nodes = drawn.nodes.map((root) => copies.get(root) ?? root);
  return roots;
}
