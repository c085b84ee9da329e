import { mat4d } from 'wgpu-matrix';
import type { Mesh } from '../../scene/build-scene.ts';
import type { Matrix } from '../../scene/transform.ts';
import type { LoadContext } from '../load-context.ts';
import { invalidModel, quote } from '../messages.ts';
import type { ModelFile } from '../source.ts';
import { measureGraph } from './graph.ts';
import { primitivesIn } from './primitives.ts';

/** A node of a hierarchy. It may stand under several parents, and is then placed under each. */
export interface Assembly {
  /** Parts are named after the nearest node that has a name, or else keep their mesh's. */
  name?: string;
  transform?: Matrix;
  meshes?: Mesh[];
  children?: Assembly[];
}

/** So many names of ancestors take the memory of one part. */
const NAMES_A_PART = 50;

/** Refuses a hierarchy that has a cycle, or that would pass a limit once it is placed. */
export function checkAssembly(file: ModelFile, roots: Assembly[], context: LoadContext): void {
  const measure = (weightOf: (meshes: Mesh[]) => number) =>
    measureGraph<Assembly>({
      childrenOf: ({ children = [] }) => children,
      weightOf: ({ meshes = [] }) => weightOf(meshes),
      cycle: ({ name }) => invalidModel(file, `${name ? quote(name) : 'a node'} contains itself`),
    })({ children: roots });
  const size = measure((meshes) => meshes.reduce((sum, mesh) => sum + primitivesIn(mesh), 0));
  context.check('maxNodeDepth', size.depth - 1);
  context.check('maxTriangles', size.weight);
  const parts = measure((meshes) => meshes.length).weight;
  context.checkParts(Math.max(parts, size.nodes, size.levels / NAMES_A_PART));
}

/** A mesh for each part, depth first. Those of one node share their arrays, and so are instances. */
export function placeAssembly(file: ModelFile, roots: Assembly[], context: LoadContext): Mesh[] {
  checkAssembly(file, roots, context);
  const placed: Mesh[] = [];
  const top = { world: mat4d.identity() as Matrix, path: [] as string[] };
  const stack = roots.toReversed().map((node) => ({ node, ...top }));
  for (let at = stack.pop(); at; at = stack.pop()) {
    const { name, transform, meshes = [], children = [] } = at.node;
    const world: Matrix = transform ? mat4d.multiply(at.world, transform) : at.world;
    const path = name ? [...at.path, name] : at.path;
    const ancestors = name ? at.path : path.slice(0, -1);
    for (const mesh of meshes) {
      placed.push({ ...mesh, name: path.at(-1) ?? mesh.name, ancestors, transform: world });
    }
    for (const node of children.toReversed()) stack.push({ node, world, path });
  }
  return placed;
}
