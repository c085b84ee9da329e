import { triangleCount } from '../scene/scene.ts';
import { visibleDraws } from './draws.ts';
import type { Frame } from './frame.ts';
import type { Batch } from './gpu-scene.ts';
import { fitsMeshTables } from './mesh-tables.ts';
import type { DrawPass } from './passes.ts';

/** As in raster/draw.wesl. */
const WORKGROUP = 64;
const CULLS_BACK = 1 << 31;
const HEADER_BYTES = 8;

/** The most entries of one dispatch. */
const MOST_ENTRIES = 2 ** 19;

/** The most pixels across that a triangle may be, for its edge functions to fit 32 bits. */
const WIDEST = 2800;

/** The most storage buffers that raster/draw.wesl and its taker bind. */
const STORAGE_BUFFERS = 12;

/** Whether the compute rasteriser can draw a frame's layers: it neither clips nor samples textures. */
export function suitsCompute({ shot, layers, lens, limits, whole }: Frame): boolean {
  const textured = layers.some(({ material }) => material.colorTexture ?? material.emissiveTexture);
  return (
    !(textured && shot.scene.uvs) &&
    limits.maxStorageBuffersPerShaderStage >= STORAGE_BUFFERS &&
    fitsMeshTables(shot.scene, limits) &&
    layers.every(({ clusters }) => clusters.areSmall(lens, whole, WIDEST))
  );
}

/** The entries of raster/draw.wesl for all that a pass draws. */
function listTriangles(frame: Frame, { band = frame.whole, selection }: DrawPass): Uint32Array {
  const { shot, layers, lens } = frame;
  const list = frame.scene.tables.scratch;
  const flagOf = ({ material }: Batch) => (shot.cullsBackFaces(material) ? CULLS_BACK : 0);
  let end = 0;
  for (const [batch, lists] of selection ?? []) {
    const flag = flagOf(batch);
    for (const triangles of lists) {
      for (let i = 0; i < triangles.length; i++) list[end++] = triangles[i] | flag;
    }
  }
  if (selection) return list.subarray(0, end);
  for (const { batch, runs } of visibleDraws(shot.scene, layers, lens.frustum(band)).draws) {
    const flag = flagOf(batch);
    for (const { first, count } of runs) {
      for (let i = 0; i < count; i++) list[end++] = (first + i) | flag;
    }
  }
  return list.subarray(0, end);
}

/** Cuts large triangles into pieces, each an entry and its rows, a dispatch at a time. */
function* piecesOf(large: Uint32Array): Generator<Uint32Array> {
  let count = 0;
  for (let at = 1; at < large.length; at += 2) {
    count += Math.ceil((large[at] & 0xffff) / (large[at] >>> 16));
  }
  const words = new Uint32Array(2 * Math.min(count, MOST_ENTRIES));
  let end = 0;
  for (let at = 0; at < large.length; at += 2) {
    const rows = large[at + 1] & 0xffff;
    const rowsEach = large[at + 1] >>> 16;
    for (let first = 0; first < rows; first += rowsEach) {
      if (end === words.length) {
        yield words;
        end = 0;
      }
      words[end++] = large[at];
      words[end++] = first | ((Math.min(rows, first + rowsEach) - 1) << 16);
    }
  }
  yield words.subarray(0, end);
}

/**
 * Draws a pass that has no attachments with compute shaders. That spares the set-up that a render
 * pass gives each triangle, and the idle invocations along its edges.
 */
export async function drawInCompute(frame: Frame, pass: DrawPass): Promise<void> {
  const { scene } = frame.shot;
  const list = listTriangles(frame, pass);
  frame.geometryPasses += pass.selection ? list.length / triangleCount(scene) : 1;

  const work = frame.buffer('raster work', HEADER_BYTES + 12 * MOST_ENTRIES);
  const masked = frame.layers.some(({ material }) => material.alphaMode === 'mask');
  const colored = Boolean(scene.colors) && (pass.shades || masked);
  const varyings = { FRAGMENT_STAGE: true, SHADED: pass.shades, COLORED: colored };
  const [x = 0, y = 0] = pass.args ?? [];
  /** Gives the number of triangles that were too large. */
  const dispatch = async (words: Uint32Array, arePieces: boolean) => {
    const entries = arePieces ? words.length / 2 : words.length;
    frame.write(work, 0, new Uint32Array(HEADER_BYTES / 4));
    frame.write(work, HEADER_BYTES, words);
    await frame.compute({
      ...pass,
      shader: 'raster/draw',
      taker: pass.shader,
      conditions: { ...pass.conditions, ...varyings, IN_COMPUTE: true, MASKED: masked },
      resources: { ...pass.resources, ...frame.scene.tables.resources, work },
      args: [x, y, entries, Number(arePieces)],
      workgroups: Math.ceil(entries / WORKGROUP),
    });
    const [large, skipped] = await frame.read({ ...work, size: HEADER_BYTES });
    frame.skippedFragments += skipped;
    return large;
  };

  for (let first = 0; first < list.length; first += MOST_ENTRIES) {
    const entries = list.subarray(first, first + MOST_ENTRIES);
    const count = await dispatch(entries, false);
    if (count === 0) continue;
    const large = await frame.read({ ...work, size: 8 * count }, HEADER_BYTES + entries.byteLength);
    for (const pieces of piecesOf(large)) await dispatch(pieces, true);
  }
}
