import type { Vec3 } from '../../protocol/index.ts';
import type { UvMatrix } from '../mesh/uvs.ts';
import type { ModelFile } from '../source.ts';
import { headOf, wholeText } from '../text/decode.ts';
import { Scanner } from '../text/scanner.ts';

export interface TextureMap {
  name: string;
  matrix: UvMatrix;
  clamp: boolean;
}

/** What an MTL file says of one material, as written. */
export interface MtlMaterial {
  library: ModelFile;
  kd?: Vec3;
  ke?: Vec3;
  d?: number;
  tr?: number;
  tf?: Vec3;
  illum?: number;
  /** As VTK writes it. */
  trIsOpacity: boolean;
  maps: Partial<Record<'map_kd' | 'map_ke' | 'map_d', TextureMap>>;
  /** The statements that would change its looks, but are not followed. */
  skipped: Set<string>;
}

/** The most arguments that each option of a map takes. Those after the first are numbers. */
const OPTION_ARGUMENTS = new Map([
  ...['-o', '-s', '-t'].map((option) => [option, 3] as const),
  ['-mm', 2],
  ...'-blendu -blendv -bm -boost -cc -clamp -colorspace -imfchan -texres -type'
    .split(' ')
    .map((option) => [option, 1] as const),
]);

const MTL_KEYWORD =
  /^(k[adest]|n[si]|d|t[rf]|illum|sharpness|p[rmsc]|map_\w+|bump|disp|norm|refl)$/i;

/** Options may stand before and after the file's name, which may have spaces in it. */
function readMap(line: string): TextureMap {
  const words = line.split(/(?<=\s)(?=\S)/);
  const options = new Map<string, string[]>();
  let name = '';
  for (let at = 0; at < words.length; ) {
    const word = words[at++];
    const most = OPTION_ARGUMENTS.get(word.trim());
    if (!most) {
      name += word;
      continue;
    }
    const values = words.slice(at, ++at);
    while (values.length < most && Number.isFinite(Number(words[at]))) values.push(words[at++]);
    options.set(word.trim(), values);
  }
  const [scaleU = 1, scaleV = 1] = options.get('-s')?.map(Number).filter(Number.isFinite) ?? [];
  const [offsetU = 0, offsetV = 0] = options.get('-o')?.map(Number).filter(Number.isFinite) ?? [];
  return {
    name: name.trim().replace(/^"(.*)"$/, '$1'),
    matrix: [scaleU, 0, offsetU, 0, -scaleV, 1 - offsetV],
    clamp: options.get('-clamp')?.[0]?.trim() === 'on',
  };
}

/** `r g b`, or one number for grey. */
function readColor(scanner: Scanner): Vec3 {
  const red = scanner.finite();
  return scanner.hasWord() ? [red, scanner.finite(), scanner.finite()] : [red, red, red];
}

function readStatement(scanner: Scanner, keyword: string, material: MtlMaterial): void {
  scanner.hasWord();
  if (keyword === 'kd' || keyword === 'ke') {
    if (scanner.accept('spectral') || scanner.accept('xyz')) material.skipped.add(keyword);
    else material[keyword] = readColor(scanner);
  } else if (keyword === 'tf' || keyword === 'illum') {
    // These only hint at opacity, so what cannot be read is no reason to refuse the file.
    const values = scanner.rest().split(/\s+/).map(Number);
    const [first, green = first, blue = first] = values;
    if (keyword === 'illum') material.illum = first;
    else if (values.every(Number.isFinite)) material.tf = [first, green, blue];
  } else if (keyword === 'd' || keyword === 'tr') {
    if (scanner.accept('-halo')) material.skipped.add('-halo');
    material[keyword] = scanner.finite();
  } else if (keyword === 'map_kd' || keyword === 'map_ke' || keyword === 'map_d') {
    const map = readMap(scanner.rest());
    if (map.name) material.maps[keyword] = map;
  } else if (!/^(k[ast]|n[si]|sharpness|p[rmsc]|pcr|anisor?)$/.test(keyword)) {
    material.skipped.add(keyword);
  }
}

/** Collects the materials of a library, or those that stand in an OBJ file itself. */
export class MtlReader {
  readonly materials = new Map<string, MtlMaterial>();
  private readonly scanner: Scanner;
  private readonly trIsOpacity: boolean;
  private material: MtlMaterial | undefined;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
    const start = headOf(scanner.bytes.subarray(0, 200));
    this.trIsOpacity = /^\s*#.*written by the visualization toolkit/i.test(start);
  }

  /** Reads the statement at hand, to the end of its line. */
  read(): void {
    const { scanner, trIsOpacity } = this;
    if (scanner.accept('newmtl')) {
      this.material = { library: scanner.file, trIsOpacity, maps: {}, skipped: new Set() };
      this.materials.set(scanner.rest(), this.material);
    } else if (this.material) {
      readStatement(scanner, scanner.keyword().toLowerCase(), this.material);
    }
    scanner.skipLine();
  }

  /** Whether a statement of an OBJ file is one of its materials'. */
  claims(keyword: string): boolean {
    return /^newmtl$/i.test(keyword) || (!!this.material && MTL_KEYWORD.test(keyword));
  }
}

/** The materials of a library, by name. */
export function readMtl(library: ModelFile): Map<string, MtlMaterial> {
  const scanner = new Scanner(library, wholeText(library.bytes));
  const reader = new MtlReader(scanner);
  while (scanner.seekWord()) reader.read();
  return reader.materials;
}

export function mtlSideFiles(file: ModelFile): string[] {
  const maps = [...readMtl(file).values()].flatMap((material) => Object.values(material.maps));
  return maps.map(({ name }) => name);
}
