import { quote } from '../messages.ts';
import type { ModelFile } from '../source.ts';
import { decodeText, wholeText } from '../text/decode.ts';
import { indexOfText } from '../text/search.ts';
import { readXml, type XmlElement } from '../text/xml.ts';

const NUMERIC = /^(float(_array|[34])?|color|(bind_shape_)?matrix|translate|rotate|scale|lookat)$/;

/** A COLLADA file's elements, which name each other by id. */
export class Collada {
  readonly root: XmlElement;
  /** Blender writes linear colours, and other programs write sRGB. */
  readonly isLinear: boolean;
  /** By element name and id, since exporters give one id to things of several kinds. */
  private readonly byId = new Map<string, XmlElement>();

  static async open(file: ModelFile): Promise<Collada> {
    return new Collada(await readXml(file));
  }

  private constructor(elements: XmlElement[]) {
    [this.root] = elements;
    const { name } = this.root;
    if (name !== 'COLLADA') throw this.root.error(`expected <COLLADA>, but found ${quote(name)}`);
    const tool = this.root.first('asset', 'contributor', 'authoring_tool')?.text ?? '';
    this.isLinear = /^\s*Blender/.test(tool);
    for (const element of elements.toReversed()) {
      // Some exporters follow the locale. Numbers stand apart by spaces, so a comma is a point.
      if (NUMERIC.test(element.name)) element.text = element.text.replaceAll(',', '.');
      if (element.attributes.id) this.byId.set(`${element.name}#${element.attributes.id}`, element);
    }
  }

  /** The element of a kind that a URL or a bare id names. One in another file is never found. */
  find(kind: string, url = ''): XmlElement | undefined {
    const id = url.trim().replace(/^#/, '');
    return this.byId.get(`${kind}#${id}`) ?? this.byId.get(`${kind}#${unescaped(id)}`);
  }

  /** As `find`, for the URL in an attribute of `from`, which must name something. */
  follow(from: XmlElement, attribute: string, kind: string): XmlElement {
    const url = from.attributes[attribute];
    const found = this.find(kind, url);
    if (!found) throw from.error(`there is no <${kind}> ${quote(url ?? '')} in the file`);
    return found;
  }
}

export function unescaped(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}

/** The images' names, found without the XML parser, which loads only when a file is read. */
export function colladaSideFiles(file: ModelFile): string[] {
  const bytes = wholeText(file.bytes);
  const start = indexOfText(bytes, '<library_images');
  const end = indexOfText(bytes, '</library_images');
  if (start < 0 || end < 0) return [];
  const found = decodeText(bytes.subarray(start, end)).matchAll(/<(?:init_from|ref)>([^<]+)</g);
  const names = [...found].map(([, name]) => name.trim().replaceAll('&amp;', '&'));
  return names.flatMap((name) => [unescaped(name), name]);
}
