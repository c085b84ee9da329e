import { byLibrary } from '../libraries.ts';
import type { LoadContext } from '../load-context.ts';
import { invalidModel, quote } from '../messages.ts';
import type { ModelFile } from '../source.ts';
import { streamXml } from '../text/xml.ts';
import { checksumsIn, crc32 } from './checksums.ts';

/** Leaves packed what is not drawn, such as a slicer's G-code. */
const WANTED = /(\.(model|png|jpe?g|texture)|^_rels\/\.rels|\/model_settings\.config)$/;
const USUAL_ROOT = '3d/3dmodel.model';
const LEAST_ENTRY_BYTES = 46;
/** Deflate's best case. */
const MAX_EXPANSION = 1040;

const WRONG_CHECKSUM = 'entries of the 3MF package have a wrong checksum, and may be damaged';

/** Names in a package are URIs, and their letter case does not count. */
function keyOf(name: string): string {
  const path = name.replaceAll('\\', '/').replace(/^\.?\/+/, '');
  try {
    return decodeURIComponent(path).toLowerCase();
  } catch {
    return path.toLowerCase();
  }
}

/** The zip archive that a 3MF file is. Nothing that it names is looked for outside it. */
export class Package {
  readonly file: ModelFile;
  private readonly entries: Map<string, ModelFile>;

  static async open(file: ModelFile, context: LoadContext): Promise<Package> {
    const { unzipSync } = await import('fflate');
    let room = file.bytes.length;
    const entries = byLibrary(file, 'zip archive', () =>
      unzipSync(file.bytes, {
        filter({ name, size, originalSize }) {
          room -= size + LEAST_ENTRY_BYTES;
          if (!(room >= 0 && originalSize <= size * MAX_EXPANSION)) {
            throw new Error('its entries do not fit in it');
          }
          if (!WANTED.test(keyOf(name))) return false;
          context.unpack(originalSize);
          return true;
        },
      }),
    );
    const checksums = checksumsIn(file.bytes);
    for (const [name, bytes] of Object.entries(entries)) {
      if (!checksums.has(crc32(bytes))) context.warnOf(name, WRONG_CHECKSUM);
    }
    return new Package(file, entries);
  }

  private constructor(file: ModelFile, entries: Record<string, Uint8Array>) {
    this.file = file;
    this.entries = new Map(
      Object.entries(entries).map(([name, bytes]) => [
        keyOf(name),
        { path: `${file.path}/${name}`, bytes },
      ]),
    );
  }

  find(name: string): ModelFile | undefined {
    return this.entries.get(keyOf(name));
  }

  require(name: string): ModelFile {
    const entry = this.find(name);
    if (!entry) throw invalidModel(this.file, `${quote(name)} is missing from the 3MF package`);
    return entry;
  }

  /** The model that has the build. */
  async root(): Promise<ModelFile> {
    const relationships = this.find('_rels/.rels');
    let target = USUAL_ROOT;
    const open = (_: string, { Type, Target }: Record<string, string | undefined>) => {
      if (Type?.endsWith('/3dmodel') && Target) target = Target;
    };
    if (relationships) await streamXml(relationships, { open });
    return this.require(target);
  }
}
