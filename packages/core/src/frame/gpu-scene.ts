import { PellucidError } from '../protocol/index.ts';
import { flatten } from '../scene/instances.ts';
import { type Material, type Scene, triangleCount } from '../scene/scene.ts';
import { Clusters, type Run } from './clusters.ts';
import { expand, writeNormals, writePlanes } from './corners.ts';
import { GpuMaterials, textureBytes } from './materials.ts';
import { MeshTables, meshTableBytes } from './mesh-tables.ts';
import { unitOf } from './shot.ts';

/** The vertex streams, in the order of their locations in common/vertex.wesl. */
export const STREAMS = {
  position: { format: 'float32x3', bytes: 12 },
  plane: { format: 'float32x4', bytes: 16 },
  normal: { format: 'snorm16x4', bytes: 8 },
  color: { format: 'float32x4', bytes: 16 },
  uvs: { format: 'float32x4', bytes: 16 },
} as const;

export type StreamName = keyof typeof STREAMS;

/** Consecutive parts that share a material. */
export interface Batch {
  material: Material;
  bindGroup: GPUBindGroup;
  clusters: Clusters;
}

function materialRuns(scene: Scene): (Run & { material: Material })[] {
  const runs: (Run & { material: Material })[] = [];
  for (const { material, firstTriangle, triangleCount } of scene.parts) {
    const last = runs.at(-1);
    if (last?.material === material) last.count += triangleCount;
    else runs.push({ material, first: firstTriangle, count: triangleCount });
  }
  return runs;
}

/** The most bytes in the vertex streams, tables and textures of a scene's `GpuScene`. */
export function gpuSceneBytes(scene: Scene): number {
  const { position, plane, normal, color, uvs } = STREAMS;
  const streams = [position, plane, normal, scene.colors && color, scene.uvs && uvs];
  const corner = streams.reduce((sum, stream) => sum + (stream?.bytes ?? 0), 0);
  return (
    scene.indices.length * corner +
    meshTableBytes(scene) +
    textureBytes(scene.parts.map((part) => part.material))
  );
}

export function checkFits(scene: Scene, limits: GPUSupportedLimits): void {
  const mostTriangles = Math.floor(limits.maxBufferSize / (3 * STREAMS.plane.bytes));
  if (triangleCount(scene) > mostTriangles) {
    const detail = `the scene has ${triangleCount(scene)} triangles, and this adapter's buffers hold ${mostTriangles}; simplify or split it`;
    throw new PellucidError('cannot-render', detail);
  }
}

/** A scene as the geometry passes draw it. */
export class GpuScene {
  /** Positions are multiplied by this power of two, so that any model is about one unit across. */
  readonly unit: number;
  readonly streams: Partial<Record<StreamName, GPUBuffer>> = {};
  readonly batches: Batch[];
  /** Figures that a method remembers from its last frame of this scene, as first guesses. */
  readonly hints = new Map<string, number>();
  private readonly materials: GpuMaterials;
  readonly scene: Scene;
  private meshTables: MeshTables | undefined;

  constructor(
    private readonly device: GPUDevice,
    materialLayout: GPUBindGroupLayout,
    instanced: Scene,
  ) {
    const scene = flatten(instanced);
    this.scene = scene;
    checkFits(scene, device.limits);
    this.unit = unitOf(scene);
    this.materials = new GpuMaterials(device, materialLayout);

    const mapped = (name: StreamName) => {
      const size = scene.indices.length * STREAMS[name].bytes;
      const usage = GPUBufferUsage.VERTEX;
      const buffer = device.createBuffer({ label: name, size, usage, mappedAtCreation: true });
      this.streams[name] = buffer;
      return buffer.getMappedRange();
    };
    try {
      const positions = new Float32Array(mapped('position'));
      const scaled = scene.positions.map((value) => value * this.unit);
      expand(scene, scaled, 3, positions);
      const planes = new Float32Array(mapped('plane'));
      writePlanes(scene, this.unit, planes);
      writeNormals(scene, planes, new Int16Array(mapped('normal')));
      if (scene.colors) expand(scene, scene.colors, 4, new Float32Array(mapped('color')));
      if (scene.uvs) expand(scene, scene.uvs, 4, new Float32Array(mapped('uvs')));

      this.batches = materialRuns(scene).map(({ material, ...run }) => ({
        material,
        bindGroup: this.materials.bindGroup(material),
        clusters: new Clusters(positions, run),
      }));
      for (const buffer of Object.values(this.streams)) buffer.unmap();
    } catch (error) {
      this.destroy();
      throw error;
    }
  }

  /** Uploaded when the compute rasteriser first asks for them. */
  get tables(): MeshTables {
    this.meshTables ??= new MeshTables(this.device, this.scene, this.unit);
    return this.meshTables;
  }

  destroy(): void {
    this.meshTables?.destroy();
    for (const buffer of Object.values(this.streams)) buffer.destroy();
    this.materials.destroy();
  }
}
