import type { PellucidError } from '../../protocol/index.ts';
import { VALUE_BYTES, type ValueType, valueAt } from '../binary-values.ts';
import { invalidModel } from '../messages.ts';
import type { ModelFile } from '../source.ts';
import { wholeText } from '../text/decode.ts';
import { Scanner } from '../text/scanner.ts';
import type { Element, Header } from './header.ts';
import { findUniformRows, type UniformRows } from './uniform-rows.ts';

/** Walks the data of a PLY file, value by value. */
export interface Cursor {
  /** Moves to the next row. False when no data is left. */
  startRow(): boolean;
  read(type: ValueType): number;
  /** Moves past what the row has beyond its declared values, and says whether it had any. */
  endRow(): boolean;
  /** An error that names the line or the byte. */
  error(cause: string): PellucidError;
  /** Whether anything but blank space is left. */
  hasMore(): boolean;
  /** Offers the next element whole, if its rows are uniform, and steps over it if `read` takes it. */
  readUniform?<T>(element: Element, read: (rows: UniformRows) => T | undefined): T | undefined;
}

/** Holds each row to one line, so that a missing or spare value cannot shift all later ones. */
class TextCursor implements Cursor {
  private readonly scanner: Scanner;

  constructor({ file, bytes, offset }: Scanner) {
    this.scanner = new Scanner(file, wholeText(bytes));
    this.scanner.offset = offset;
  }

  startRow(): boolean {
    return this.scanner.seekWord();
  }

  read(): number {
    return this.scanner.number();
  }

  endRow(): boolean {
    const hasSpare = this.scanner.hasWord();
    while (this.scanner.hasWord()) this.scanner.number();
    return hasSpare;
  }

  error(cause: string): PellucidError {
    return this.scanner.error(cause);
  }

  hasMore(): boolean {
    return this.startRow();
  }
}

class BinaryCursor implements Cursor {
  private readonly file: ModelFile;
  private readonly view: DataView;
  private readonly length: number;
  private readonly little: boolean;
  private offset: number;

  constructor({ file, bytes, offset }: Scanner, little: boolean) {
    this.file = file;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.length = bytes.length;
    this.little = little;
    this.offset = offset;
  }

  startRow(): boolean {
    return this.offset < this.length;
  }

  read(type: ValueType): number {
    return valueAt(this.view, this.take(VALUE_BYTES[type]), type, this.little);
  }

  endRow(): boolean {
    return false;
  }

  error(cause: string): PellucidError {
    return invalidModel(this.file, cause, `byte ${this.offset}`);
  }

  hasMore(): boolean {
    for (let at = this.offset; at < this.length; at++) {
      if (!'\0\r\n '.includes(String.fromCharCode(this.view.getUint8(at)))) return true;
    }
    return false;
  }

  readUniform<T>(element: Element, read: (rows: UniformRows) => T | undefined): T | undefined {
    const rows = findUniformRows(this.view, this.offset, this.little, element);
    const result = rows && read(rows);
    if (rows && result) this.offset += rows.count * rows.stride;
    return result;
  }

  private take(bytes: number): number {
    const at = this.offset;
    if (at + bytes > this.length) throw this.error('the file ends inside a row; is it cut short?');
    this.offset += bytes;
    return at;
  }
}

export function openCursor({ encoding, scanner }: Header): Cursor {
  if (encoding === 'ascii') return new TextCursor(scanner);
  return new BinaryCursor(scanner, encoding === 'binary_little_endian');
}
