import type { Target } from '../gpu/pool.ts';
import { type Material, type Scene, triangleCount } from '../scene/scene.ts';
import { normalsPointBack, planeOf } from './corners.ts';
import { MATERIAL_BYTES, packMaterial } from './materials.ts';

/** The texels in a row of a table, as in raster/mesh.wesl. */
const ROW = 4096;

const TEXEL_BYTES = { rgba32uint: 16, rgba32float: 16, rg32uint: 8 } as const;

type Format = keyof typeof TEXEL_BYTES;

const vertexCount = (scene: Scene) => scene.positions.length / 3;

/** The bytes that a scene's `MeshTables` take, but for its materials. */
export function meshTableBytes(scene: Scene): number {
  return 36 * triangleCount(scene) + (scene.colors ? 40 : 24) * vertexCount(scene);
}

/** Whether an adapter's textures can hold a scene's tables. */
export function fitsMeshTables(scene: Scene, limits: GPUSupportedLimits): boolean {
  const longest = Math.max(triangleCount(scene), vertexCount(scene), 3 * scene.parts.length);
  return longest <= ROW * limits.maxTextureDimension2D;
}

/** A scene as the compute rasteriser reads it. See raster/mesh.wesl. */
export class MeshTables {
  readonly resources: Record<string, Target> = {};
  /** Room for a word for each triangle, so that no frame has to allocate its list of them. */
  readonly scratch: Uint32Array;
  private readonly textures: GPUTexture[] = [];

  constructor(
    private readonly device: GPUDevice,
    scene: Scene,
    unit: number,
  ) {
    this.scratch = new Uint32Array(triangleCount(scene));
    try {
      this.addVertices(scene, unit);
      this.addTriangles(scene, unit);
    } catch (error) {
      this.destroy();
      throw error;
    }
  }

  destroy(): void {
    for (const texture of this.textures) texture.destroy();
  }

  private addVertices(scene: Scene, unit: number): void {
    const { positions, normals, colors } = scene;
    const count = vertexCount(scene);
    this.add('positionTable', 'rgba32float', count, (bytes) => {
      const out = new Float32Array(bytes);
      for (let i = 0; i < positions.length; i++) out[i + Math.floor(i / 3)] = positions[i] * unit;
    });
    this.add('normalTable', 'rg32uint', count, (bytes) => {
      const out = new Int16Array(bytes);
      for (let i = 0; i < normals.length; i++) {
        out[i + Math.floor(i / 3)] = Math.round(Math.max(-1, Math.min(1, normals[i])) * 32767);
      }
    });
    if (!colors) return;
    this.add('colorTable', 'rgba32float', count, (bytes) => new Float32Array(bytes).set(colors));
  }

  private addTriangles(scene: Scene, unit: number): void {
    const count = triangleCount(scene);
    const planes = new Float32Array(4 * count);
    for (let triangle = 0; triangle < count; triangle++) {
      planeOf(scene, unit, triangle, planes, 4 * triangle);
    }
    this.add('planeTable', 'rgba32float', count, (bytes) => new Float32Array(bytes).set(planes));

    const materials = new Map<Material, number>();
    this.add('triangleTable', 'rgba32uint', count, (bytes) => {
      const out = new Uint32Array(bytes);
      for (const { material, firstTriangle, triangleCount } of scene.parts) {
        const number = materials.get(material) ?? materials.size;
        materials.set(material, number);
        for (let i = firstTriangle; i < firstTriangle + triangleCount; i++) {
          for (let corner = 0; corner < 3; corner++) {
            out[4 * i + corner] = scene.indices[3 * i + corner];
          }
          out[4 * i + 3] = 2 * number + Number(normalsPointBack(scene, i, planes, 4 * i));
        }
      }
    });
    this.add('materialTable', 'rgba32uint', (materials.size * MATERIAL_BYTES) / 16, (bytes) => {
      for (const [material, number] of materials) {
        new Uint8Array(bytes).set(new Uint8Array(packMaterial(material)), number * MATERIAL_BYTES);
      }
    });
  }

  private add(name: string, format: Format, texels: number, fill: (bytes: ArrayBuffer) => void) {
    const size = [Math.min(ROW, texels), Math.ceil(texels / ROW)];
    const bytesPerRow = size[0] * TEXEL_BYTES[format];
    const bytes = new ArrayBuffer(bytesPerRow * size[1]);
    fill(bytes);
    const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
    const texture = this.device.createTexture({ label: name, format, size, usage });
    this.textures.push(texture);
    this.device.queue.writeTexture({ texture }, bytes, { bytesPerRow }, size);
    this.resources[name] = { view: texture.createView(), format };
  }
}
