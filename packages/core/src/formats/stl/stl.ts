import type { LoadContext } from '../load-context.ts';
import { weld } from '../mesh/indexing.ts';
import { meshesOf } from '../mesh/surface.ts';
import { stemOf } from '../paths.ts';
import type { Model, ModelFile } from '../source.ts';
import { headOf } from '../text/decode.ts';
import { readAsciiStl } from './ascii.ts';
import { looksLikeBinaryStl, readBinaryStl } from './binary.ts';

/** The word `solid` proves nothing, since many binary titles start with it too. */
function isBinary(bytes: Uint8Array): boolean {
  if (looksLikeBinaryStl(bytes)) return true;
  const head = headOf(bytes);
  return head.includes('\0') && !/\bouter\s+loop\s+vertex\s/i.test(head);
}

const welded = (values: Float32Array | Float64Array) => ({ values, indices: weld(values) });

export function readStl(file: ModelFile, context: LoadContext): Model {
  if (isBinary(file.bytes)) {
    const { coordinates, colors } = readBinaryStl(file, context);
    const whole = { name: stemOf(file.path), firstTriangle: 0 };
    return { meshes: meshesOf({ positions: welded(coordinates), colors }, [whole]) };
  }
  const { coordinates, runs } = readAsciiStl(file, context);
  return { meshes: meshesOf({ positions: welded(coordinates) }, runs) };
}
