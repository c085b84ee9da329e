import { readValues, VALUE_BYTES, type ValueType } from '../binary-values.ts';
import { invalidModel, quote } from '../messages.ts';
import { CR, LF, type Scanner } from '../text/scanner.ts';

const NAMES: Record<ValueType, string> = {
  int8: 'char signed_char vtktypeint8',
  uint8: 'unsigned_char vtktypeuint8',
  int16: 'short vtktypeint16',
  uint16: 'unsigned_short vtktypeuint16',
  int32: 'int vtkidtype vtktypeint32',
  uint32: 'unsigned_int vtktypeuint32',
  int64: 'long vtktypeint64',
  uint64: 'unsigned_long vtktypeuint64',
  float32: 'float vtktypefloat32',
  float64: 'double vtktypefloat64',
};

export const typeOf = (name: string) =>
  (Object.keys(NAMES) as ValueType[]).find((type) => NAMES[type].split(' ').includes(name));

/** The values that follow the keyword lines of a legacy file: as text, or as big-endian binary. */
export class LegacyValues {
  readonly scanner: Scanner;
  readonly isBinary: boolean;

  constructor(scanner: Scanner, isBinary: boolean) {
    this.scanner = scanner;
    this.isBinary = isBinary;
  }

  /** The next word of this line, in lower case. */
  word(): string {
    return this.scanner.word().toLowerCase();
  }

  count(): number {
    const count = this.scanner.number();
    if (count !== count >>> 0) throw this.scanner.error(`${count} is not a count`);
    return count;
  }

  /** Moves to the start of the next line. */
  nextLine(): void {
    this.scanner.skipLine();
    this.scanner.acceptByte(CR);
    this.scanner.acceptByte(LF);
  }

  /** Steps over `count` values, and gives what reads them: binary ones cost nothing until then. */
  take(count: number, typeName: string): () => Float64Array {
    const { scanner } = this;
    const type = typeOf(typeName);
    if (!type && typeName !== 'bit') throw scanner.error(`${quote(typeName)} is not a VTK type`);
    if (!this.isBinary) {
      if (count > scanner.bytes.length - scanner.offset) throw this.cutShort(count);
      const values = new Float64Array(count);
      for (let i = 0; i < count; i++) {
        scanner.seekWord();
        values[i] = scanner.number();
      }
      return () => values;
    }
    this.nextLine();
    const bytes = this.takeBytes(type ? count * VALUE_BYTES[type] : Math.ceil(count / 8), count);
    return () => readValues(bytes, type ?? 'uint8', false);
  }

  /** Steps over strings, which stand on a line each, or after a length of 1, 2, 4 or 8 bytes. */
  skipStrings(count: number): void {
    this.nextLine();
    for (let i = 0; i < count; i++) {
      if (this.scanner.offset >= this.scanner.bytes.length) throw this.cutShort(count);
      if (!this.isBinary) {
        this.nextLine();
        continue;
      }
      const [first] = this.takeBytes(1, count);
      const rest = this.takeBytes((8 >> (first >> 6)) - 1, count);
      this.takeBytes(
        rest.reduce((length, byte) => length * 256 + byte, first & 63),
        count,
      );
    }
  }

  /** Steps over a METADATA block if one follows. It ends at a blank line. */
  skipMetadata(width = 0): void {
    const { scanner } = this;
    if (!scanner.seekWord() || !scanner.accept('metadata')) return;
    for (this.nextLine(); scanner.hasWord(); this.nextLine()) {
      // The line of a component that has no name is blank too.
      const names = scanner.accept('component_names') ? Math.min(width, scanner.bytes.length) : 0;
      for (let i = 0; i < names; i++) this.nextLine();
    }
  }

  private takeBytes(length: number, count: number): Uint8Array {
    const { bytes, offset } = this.scanner;
    if (length > bytes.length - offset) throw this.cutShort(count);
    this.scanner.offset += length;
    return bytes.subarray(offset, offset + length);
  }

  private cutShort(count: number): Error {
    const { scanner } = this;
    const cause = `the file ends before the ${count} values that it declares; is it cut short?`;
    return this.isBinary
      ? invalidModel(scanner.file, cause, `byte ${scanner.offset}`)
      : scanner.error(cause);
  }
}
