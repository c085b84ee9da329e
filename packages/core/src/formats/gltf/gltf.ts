import type { Node, Primitive } from '@gltf-transform/core';
import type { Mesh } from '../../scene/build-scene.ts';
import type { LoadContext } from '../load-context.ts';
import { Compactor } from '../mesh/indexing.ts';
import { DAMAGED_ARRAYS } from '../messages.ts';
import type { Model, ModelFile } from '../source.ts';
import { type Container, openContainer } from './container.ts';
import { readDocument } from './document.ts';
import { trianglesOf } from './extents.ts';
import { loadMaterial } from './materials.ts';
import { depthOfTrees, Hierarchy, instanceCount } from './nodes.ts';
import { placeSkinned, type Shape } from './placement.ts';
import { makeTrees } from './trees.ts';
import { kindOf, Vertices } from './vertices.ts';

const primitivesOf = (node: Node) => node.getMesh()?.listPrimitives() ?? [];

function trianglesIn(primitive: Primitive): number {
  const corners = primitive.getIndices() ?? primitive.getAttribute('POSITION');
  return trianglesOf(corners?.getCount(), primitive.getMode());
}

function instancedTriangles(nodes: Node[]): number {
  let triangles = 0;
  for (const node of nodes) {
    for (const primitive of primitivesOf(node)) {
      triangles += trianglesIn(primitive) * instanceCount(node);
    }
  }
  return triangles;
}

function weightsOf(node: Node): number[] {
  const own = node.getWeights();
  return own.length > 0 ? own : (node.getMesh()?.getWeights() ?? []);
}

async function readShape(vertices: Vertices, context: LoadContext) {
  const { material, uvs } = await loadMaterial(vertices, context);
  const shape: Shape = {
    indices: vertices.indices,
    positions: vertices.read('POSITION', 3) ?? new Float64Array(),
    normals: vertices.read('NORMAL', 3),
    colors: vertices.readColors(),
    uvs,
  };
  const arrays = vertices.readArrays((name) => context.warnOf(name, DAMAGED_ARRAYS));
  return { ...shape, kind: vertices.kind, arrays, material };
}

type Painted = Awaited<ReturnType<typeof readShape>>;

/** A mesh for each instance of each primitive of each drawn node, in scene order. */
export async function readContainer(
  file: ModelFile,
  container: Container,
  context: LoadContext,
): Promise<Mesh[]> {
  const roots = makeTrees(file, container.json, context);
  context.check('maxNodeDepth', depthOfTrees(container.json, roots));
  const document = await readDocument(file, container, context);
  const hierarchy = new Hierarchy(file, container.json, roots, document);
  const nodes = hierarchy.drawnNodes(context);
  context.check('maxTriangles', instancedTriangles(nodes));
  context.checkParts(
    nodes.reduce((sum, node) => sum + primitivesOf(node).length * instanceCount(node), 0),
  );
  const compactor = new Compactor();
  const meshes: Mesh[] = [];
  /** Nodes that draw a primitive with the same morph weights share its arrays. */
  const shapes = new Map<Primitive, Map<string, Painted>>();

  const place = async (node: Node, primitive: Primitive, open: () => Vertices) => {
    const names = { name: hierarchy.nameOf(node), ancestors: hierarchy.ancestorsOf(node) };
    const [weights, skin] = [weightsOf(node), node.getSkin()];
    if (skin && primitive.getAttribute('JOINTS_0')) {
      const vertices = open();
      const shape = await readShape(vertices, context);
      const posed = placeSkinned(shape, vertices, hierarchy.jointMatrices(node, skin));
      meshes.push({ ...shape, ...posed, ...names });
      return;
    }
    const morphs = shapes.get(primitive) ?? new Map<string, Painted>();
    const shape = morphs.get(weights.join()) ?? (await readShape(open(), context));
    shapes.set(primitive, morphs.set(weights.join(), shape));
    for (const transform of hierarchy.instancesOf(node))
      meshes.push({ ...shape, ...names, transform });
  };

  for (const node of nodes) {
    for (const [index, primitive] of primitivesOf(node).entries()) {
      if (kindOf(primitive) !== 'triangles' && !context.takesLines()) continue;
      if (!primitive.getAttribute('POSITION')) {
        context.warn('primitives without positions are skipped');
      } else if (trianglesIn(primitive) > 0) {
        const error = (cause: string) => hierarchy.error(node, `in primitive ${index}, ${cause}`);
        await place(
          node,
          primitive,
          () => new Vertices(primitive, weightsOf(node), compactor, error),
        );
      }
    }
  }
  return meshes;
}

export async function readGltf(file: ModelFile, context: LoadContext): Promise<Model> {
  return { meshes: await readContainer(file, openContainer(file), context), metres: 1 };
}
