import type { LoadContext } from '../load-context.ts';
import { NumberList } from '../mesh/number-list.ts';
import type { ModelFile } from '../source.ts';
import { decodeText, wholeText } from './decode.ts';
import { Scanner } from './scanner.ts';
import { indexOfText } from './search.ts';
import { type Entity, idOf, parseEntity, type Value } from './step-values.ts';

const [HASH, QUOTE, OPEN, STAR, SLASH, SEMICOLON, EQUALS] = [...`#'(*/;=`].map((char) =>
  char.charCodeAt(0),
);
const SPACE = 32;
const END = 'END-ISO-10303-21';

/**
 * An index of the entities of a STEP or IFC file, for what the libraries that mesh them leave out.
 * It also notices what they pass over in silence: a file that is cut short, and dangling references.
 */
export class StepFile {
  readonly bytes: Uint8Array;
  private readonly ids = new NumberList(Float64Array);
  /** For each entity, where its text after the "=" starts and ends. */
  private readonly spans = new NumberList(Float64Array);
  /** The entities' numbers, sorted by their ids. */
  private readonly order: Uint32Array;
  private readonly byType = new Map<string, number[]>();

  /** `types` are those that `all` will be asked for; '' stands for complex entities. */
  constructor(file: ModelFile, types: string[], context: LoadContext) {
    this.bytes = wholeText(file.bytes);
    for (const type of types) this.byType.set(type, []);
    const references = this.scan(new Scanner(file, this.bytes));
    const ids = this.ids.toArray();
    this.order = Uint32Array.from(ids.keys()).sort((a, b) => ids[a] - ids[b]);
    for (const id of references) {
      if (this.spanOf(id)) continue;
      context.warnOf(`#${id}`, 'it refers to entities that it lacks, so shapes may be missing');
    }
  }

  get highestId(): number {
    return this.ids.toArray()[this.order.at(-1) ?? 0] ?? 0;
  }

  /** The ids of the entities of a type, in the file's order. */
  all(type: string): number[] {
    return this.byType.get(type) ?? [];
  }

  /** The parts of an entity, by its id or a reference to it. One that is missing has none. */
  partsOf(entity: Value | undefined): Entity[] {
    const span = this.spanOf(typeof entity === 'number' ? entity : idOf(entity));
    return span ? parseEntity(decodeText(this.bytes.subarray(...span))) : [];
  }

  /** The values of an entity or of its part, if that is of a type that `type` matches. */
  valuesOf(entity: Value | undefined, type = /./): Value[] {
    return this.partsOf(entity).find((part) => type.test(part.type))?.values ?? [];
  }

  spanOf(id: number): [start: number, end: number] | undefined {
    const { ids, order, spans } = this;
    for (let low = 0, high = order.length; low < high; ) {
      const middle = (low + high) >>> 1;
      const number = order[middle];
      if (ids.at(number) === id) return [spans.at(number * 2), spans.at(number * 2 + 1)];
      if (ids.at(number) < id) low = middle + 1;
      else high = middle;
    }
    return undefined;
  }

  /** Indexes the entities, and returns the ids that they refer to. */
  private scan(scanner: Scanner): Float64Array {
    const { bytes } = this;
    const references = new NumberList(Float64Array);
    const skipPast = (text: string, from: number) => {
      const end = indexOfText(bytes, text, from);
      return end < 0 ? bytes.length : end + text.length - 1;
    };
    let [first, id, start] = [-1, NaN, -1];
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte <= SPACE) continue;
      if (byte === SLASH && bytes[at + 1] === STAR) {
        at = skipPast('*/', at + 2);
        continue;
      }
      if (first < 0) first = at;
      if (byte === QUOTE) at = skipPast("'", at + 1);
      else if (byte === EQUALS && start < 0) start = at + 1;
      else if (byte === HASH) {
        scanner.offset = at + 1;
        const number = scanner.integer();
        if (at === first) id = number;
        else if (number > 0) references.push(number);
      } else if (byte === SEMICOLON) {
        if (id >= 0 && start >= 0) this.add(id, start, at);
        else if (decodeText(bytes.subarray(first, first + END.length)).toUpperCase() === END) {
          return references.toArray();
        }
        [first, id, start] = [-1, NaN, -1];
      }
    }
    const cause = `the file ends before "${END};"; is it cut short, or is a quote not closed?`;
    throw scanner.error(cause, first < 0 ? bytes.length : first);
  }

  private add(id: number, start: number, end: number): void {
    let type = '';
    for (let at = start; at < end && this.bytes[at] !== OPEN; at++) {
      if (this.bytes[at] > SPACE) type += String.fromCharCode(this.bytes[at]);
    }
    this.byType.get(type.toUpperCase())?.push(id);
    this.ids.push(id);
    this.spans.push(start);
    this.spans.push(end);
  }
}
