import type { PellucidError } from '../../protocol/index.ts';
import { NumberList } from '../mesh/number-list.ts';
import { invalidModel } from '../messages.ts';
import type { ModelFile } from '../source.ts';
import { decodeText, wholeText } from './decode.ts';
import { Scanner } from './scanner.ts';

const CHUNK_BYTES = 2 ** 20;
const SPACE = 32;

const encoder = new TextEncoder();

export type Attributes = Record<string, string | undefined>;

export interface XmlHandlers {
  /** `name` is without its prefix. */
  open(name: string, attributes: Attributes, line: number): void;
  close?(name: string): void;
  text?(text: string): void;
}

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/** An attribute whatever its prefix, since files bind prefixes as they like, or forget to. */
export function prefixed(attributes: Attributes, name: string): string | undefined {
  const key = Object.keys(attributes).find((candidate) => localName(candidate) === name);
  return key && attributes[key];
}

/** Parses XML piece by piece. No entity that a file declares is expanded or fetched. */
export async function streamXml(file: ModelFile, handlers: XmlHandlers): Promise<void> {
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser({ xmlns: false, position: true });
  const bytes = wholeText(file.bytes);
  let ended = false;
  parser.on('error', ({ message }) => {
    const cause = `the XML is broken (${message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 200)})`;
    throw invalidModel(file, ended ? `${cause}; is it cut short?` : cause, `line ${parser.line}`);
  });
  parser.on('opentag', ({ name, attributes }) =>
    handlers.open(localName(name), attributes, parser.line),
  );
  if (handlers.close) parser.on('closetag', ({ name }) => handlers.close?.(localName(name)));
  if (handlers.text) parser.on('text', handlers.text);
  if (handlers.text) parser.on('cdata', handlers.text);
  let start = 0;
  while (bytes[start] <= SPACE) start++;
  // XML allows no blank lines before its declaration, but editors leave them.
  parser.line += decodeText(bytes.subarray(0, start)).match(/\r\n?|\n/g)?.length ?? 0;
  while (start < bytes.length) {
    let end = start + CHUNK_BYTES;
    while (bytes[end] >= 0x80) end++;
    parser.write(decodeText(bytes.subarray(start, end)));
    start = end;
  }
  ended = true;
  parser.close();
}

/** An element of a file that is read whole. */
export class XmlElement {
  readonly file: ModelFile;
  readonly name: string;
  readonly attributes: Attributes;
  readonly line: number;
  readonly children: XmlElement[] = [];
  text = '';

  constructor(file: ModelFile, name: string, attributes: Attributes, line: number) {
    this.file = file;
    this.name = name;
    this.attributes = attributes;
    this.line = line;
  }

  /** The elements at a path of names below this one. */
  all(...path: string[]): XmlElement[] {
    return path.reduce<XmlElement[]>(
      (found, name) => found.flatMap(({ children }) => children.filter((own) => own.name === name)),
      [this],
    );
  }

  first(...path: string[]): XmlElement | undefined {
    return this.all(...path).at(0);
  }

  /** The numbers that the text is a list of. */
  numbers(): Float64Array {
    const scanner = new Scanner(this.file, encoder.encode(this.text), this.line);
    const numbers = new NumberList(Float64Array);
    while (scanner.seekWord()) numbers.push(scanner.number());
    return numbers.toArray();
  }

  /** An attribute that counts something. */
  count(name: string, fallback?: number): number {
    const value = Number(this.attributes[name] ?? fallback);
    if (Number.isSafeInteger(value) && value >= 0) return value;
    throw this.error(`<${this.name}> has no valid "${name}"`);
  }

  error(cause: string): PellucidError {
    return invalidModel(this.file, cause, `line ${this.line}`);
  }
}

/** All elements of a file in its order, the root first. */
export async function readXml(file: ModelFile): Promise<XmlElement[]> {
  const elements: XmlElement[] = [];
  const open: XmlElement[] = [];
  await streamXml(file, {
    open(name, attributes, line) {
      const element = new XmlElement(file, name, attributes, line);
      open.at(-1)?.children.push(element);
      open.push(element);
      elements.push(element);
    },
    close: () => open.pop(),
    text(text) {
      if (open.length > 0) open[open.length - 1].text += text;
    },
  });
  return elements;
}
