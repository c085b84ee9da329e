import type { Document, GLTF, Node, Skin } from '@gltf-transform/core';
import type { InstancedMesh, Visibility } from '@gltf-transform/extensions';
import type { Matrix } from '../../scene/transform.ts';
import type { LoadContext } from '../load-context.ts';
import { invalidModel, quote } from '../messages.ts';
import type { ModelFile } from '../source.ts';
import { compose, multiply } from './matrices.ts';

/** The number of levels in the deepest of the trees that `makeTrees` found. */
export function depthOfTrees({ nodes = [] }: GLTF.IGLTF, roots: number[]): number {
  let depth = 0;
  for (let level = roots; level.length > 0; depth++) {
    level = level.flatMap((node) => nodes[node].children ?? []);
  }
  return depth;
}

/** The nodes in and under `roots`, depth first. No recursion, since a file can be very deep. */
function depthFirst(roots: Node[], enters: (node: Node) => boolean = () => true): Node[] {
  const visited: Node[] = [];
  const stack = roots.toReversed();
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (!enters(node)) continue;
    visited.push(node);
    for (const child of node.listChildren().reverse()) stack.push(child);
  }
  return visited;
}

/** Where the nodes of a file are, and what they are called. */
export class Hierarchy {
  private readonly file: ModelFile;
  private readonly document: Document;
  private readonly roots: Node[];
  private readonly indices: Map<Node, number>;
  private readonly worlds = new Map<Node, Matrix>();

  constructor(file: ModelFile, json: GLTF.IGLTF, roots: number[], document: Document) {
    const nodes = document.getRoot().listNodes();
    this.file = file;
    this.document = document;
    this.roots = roots.map((index) => nodes[index]);
    this.indices = new Map(nodes.map((node, index) => [node, index]));
    for (const node of depthFirst(this.roots)) {
      // From the JSON, because the library's decomposition of a matrix loses shear and zero scales.
      const { matrix, translation, rotation, scale } = json.nodes?.[this.indexOf(node)] ?? {};
      const local = matrix ? Float64Array.from(matrix) : compose(translation, rotation, scale);
      const parent = node.getParentNode();
      this.worlds.set(node, parent ? multiply(this.worldOf(parent), local) : local);
    }
    for (const node of nodes) this.worldOf(node);
  }

  /** The visible nodes of the default scene, else of the first, else of the file, in scene order. */
  drawnNodes(context: LoadContext): Node[] {
    const scenes = this.document.getRoot().listScenes();
    const scene = this.document.getRoot().getDefaultScene() ?? scenes.at(0);
    if (scene && scenes.length > 1) {
      context.warn(`only scene ${scenes.indexOf(scene)} of the file's ${scenes.length} is drawn`);
    }
    return depthFirst(
      scene?.listChildren() ?? this.roots,
      (node) => node.getExtension<Visibility>('KHR_node_visibility')?.getVisible() !== false,
    );
  }

  nameOf(node: Node): string {
    return node.getName() || node.getMesh()?.getName() || `node ${this.indexOf(node)}`;
  }

  ancestorsOf(node: Node): string[] {
    const names: string[] = [];
    for (let at = node.getParentNode(); at; at = at.getParentNode()) names.push(this.nameOf(at));
    return names.reverse();
  }

  /** The world matrix of each copy of the node's mesh. */
  instancesOf(node: Node): Matrix[] {
    const world = this.worldOf(node);
    const batch = instancingOf(node);
    if (!batch) return [world];
    const count = instanceCount(node);
    const [translation, rotation, scale] = ['TRANSLATION', 'ROTATION', 'SCALE'].map((name) => {
      const accessor = batch.getAttribute(name);
      const width = name === 'ROTATION' ? 4 : 3;
      if (accessor && (accessor.getCount() !== count || accessor.getElementSize() !== width)) {
        throw this.error(node, `the instances' ${name} is not ${count} vectors of ${width}`);
      }
      return accessor;
    });
    return Array.from({ length: count }, (_, i) => {
      const parts = [translation, rotation, scale].map((part) => part?.getElement<number[]>(i, []));
      return multiply(world, compose(...parts));
    });
  }

  /** For each joint, the matrix from the mesh's bind pose to the world. */
  jointMatrices(node: Node, skin: Skin): Matrix[] {
    const joints = skin.listJoints();
    const inverses = skin.getInverseBindMatrices();
    if (!inverses) return joints.map((joint) => this.worldOf(joint));
    if (inverses.getType() !== 'MAT4' || inverses.getCount() < joints.length) {
      throw this.error(node, `its skin lacks inverse bind matrices for ${joints.length} joints`);
    }
    return joints.map((joint, i) =>
      multiply(this.worldOf(joint), Float64Array.from(inverses.getElement<number[]>(i, []))),
    );
  }

  error(node: Node, cause: string): Error {
    const place = `nodes[${this.indexOf(node)}] (${quote(this.nameOf(node))})`;
    return invalidModel(this.file, cause, place);
  }

  private indexOf(node: Node): number {
    return this.indices.get(node) ?? -1;
  }

  private worldOf(node: Node): Matrix {
    const world = this.worlds.get(node);
    if (!world) throw this.error(node, 'it is in or under a cycle of nodes');
    return world;
  }
}

const instancingOf = (node: Node) => node.getExtension<InstancedMesh>('EXT_mesh_gpu_instancing');

export function instanceCount(node: Node): number {
  return instancingOf(node)?.listAttributes().at(0)?.getCount() ?? 1;
}
