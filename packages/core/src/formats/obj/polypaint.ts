import type { LoadContext } from '../load-context.ts';
import type { ObjStatements } from './statements.ts';

const HASH = 35;
const MARK = [...'#MRGB '].map((char) => char.charCodeAt(0));

/** The value of a hexadecimal digit, or NaN. */
function digit(byte: number): number {
  if (byte >= 48 && byte <= 57) return byte - 48;
  const letter = (byte | 32) - 97;
  return letter >= 0 && letter < 6 ? letter + 10 : NaN;
}

/**
 * Adds the vertex colours that ZBrush writes as comments: after `#MRGB`, eight hexadecimal digits
 * for each vertex, of which the first two are a sculpting mask.
 */
export function readPolypaint(obj: ObjStatements, context: LoadContext): void {
  const { scanner, colors, counts } = obj;
  const { bytes } = scanner;
  if (colors.length > 0) return;
  const byteAt = (at: number) => digit(bytes[at]) * 16 + digit(bytes[at + 1]);
  let painted = 0;
  for (let at = bytes.indexOf(HASH); at >= 0; at = bytes.indexOf(HASH, at + 1)) {
    if (!MARK.every((byte, i) => bytes[at + i] === byte)) continue;
    for (let from = at + MARK.length; ; from += 8) {
      const rgb = [2, 4, 6].map((offset) => byteAt(from + offset) / 255);
      if (Number.isNaN(byteAt(from) + rgb[0] + rgb[1] + rgb[2])) break;
      if (++painted > counts.v.defined) continue;
      colors.padTo(painted * 4, NaN);
      for (const value of rgb) colors.push(value);
    }
  }
  if (painted > 0 && painted !== counts.v.defined) {
    context.warn(`#MRGB comments have ${painted} colours for ${counts.v.defined} vertices`);
  }
}
