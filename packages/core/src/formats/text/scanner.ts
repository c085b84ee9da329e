import type { PellucidError } from '../../protocol/index.ts';
import { invalidModel, quote } from '../messages.ts';
import type { ModelFile } from '../source.ts';
import { decodeText } from './decode.ts';

export const LF = 10;
export const CR = 13;
const TAB = 9;
const SPACE = 32;
const HASH = 35;
const PLUS = 43;
const MINUS = 45;
const DOT = 46;
const ZERO = 48;
const BACKSLASH = 92;
const LOWER_E = 101;
const LOWER_CASE_BIT = 32;

/** The powers of ten that a double holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

const isDigit = (byte: number) => byte >= ZERO && byte <= ZERO + 9;
const isBlank = (byte: number) => byte === SPACE || byte === TAB;
const isLineEnd = (byte: number) => byte === LF || byte === CR;
const endsWord = (byte: number) => isBlank(byte) || isLineEnd(byte);

/**
 * Reads words and numbers from lines of text without making strings. Lines end in LF, CRLF or CR;
 * a backslash at the end of one joins it to the next; `#` at the start of a word begins a comment.
 */
export class Scanner {
  readonly file: ModelFile;
  readonly bytes: Uint8Array;
  offset = 0;
  private readonly firstLine: number;

  /** `bytes` is the file's text, as `textBytes` gives it, or a piece that starts in `firstLine`. */
  constructor(file: ModelFile, bytes: Uint8Array, firstLine = 1) {
    this.firstLine = firstLine;
    this.file = file;
    this.bytes = bytes;
  }

  /** Moves to the next word on this line, and says whether there is one. */
  hasWord(): boolean {
    for (;;) {
      const byte = this.byteAt(this.offset);
      if (isBlank(byte)) this.offset++;
      else if (byte !== BACKSLASH) return !isLineEnd(byte) && byte !== HASH;
      else if (!this.skipContinuation()) return true;
    }
  }

  /** Moves to the next word on this line or a later one. False at the end of the file. */
  seekWord(): boolean {
    while (!this.hasWord()) {
      this.skipLine();
      if (this.offset >= this.bytes.length) return false;
      this.offset++;
    }
    return true;
  }

  /** Moves to the end of this line. */
  skipLine(): void {
    while (!isLineEnd(this.byteAt(this.offset))) this.offset++;
  }

  /** Moves past the remaining words of this line and of its continuations. */
  skipWords(): void {
    while (this.hasWord()) this.skipWord();
  }

  /** Takes the word at hand if it is `keyword`, which is in lower case, in any letter case. */
  accept(keyword: string): boolean {
    const { offset } = this;
    for (let i = 0; i < keyword.length; i++) {
      const byte = this.byteAt(offset + i);
      const wanted = keyword.charCodeAt(i);
      if (byte !== wanted && (byte | LOWER_CASE_BIT) !== wanted) return false;
    }
    if (!endsWord(this.byteAt(offset + keyword.length))) return false;
    this.offset += keyword.length;
    return true;
  }

  /** Takes the byte at hand if it is `byte`. */
  acceptByte(byte: number): boolean {
    if (this.byteAt(this.offset) !== byte) return false;
    this.offset++;
    return true;
  }

  /** The next word on this line, or ''. */
  word(): string {
    if (!this.hasWord()) return '';
    const start = this.offset;
    this.skipWord();
    return decodeText(this.bytes.subarray(start, this.offset));
  }

  /** A word that is skipped if it is unknown. Refuses one that may only look like a known one. */
  keyword(): string {
    const word = this.word();
    if (/[\p{Cc}\p{Cf}\p{Z}]/u.test(word)) {
      throw this.error(`${quote(word)} has an invisible character in it; remove that`);
    }
    return word;
  }

  /**
   * The rest of this line as a name. Names such as "Material #25" and "paint #ff0000" are common, so
   * here a `#` begins a comment only when no number follows it.
   */
  rest(): string {
    const start = this.offset;
    this.skipLine();
    const text = decodeText(this.bytes.subarray(start, this.offset));
    return text.replace(/\s#(?!\d|[\da-f]{6}).*/is, '').trim();
  }

  /** Digits with an optional minus sign, which anything may follow. NaN when there are none. */
  integer(): number {
    const negative = this.acceptByte(MINUS);
    if (!negative) this.acceptByte(PLUS);
    let at = this.offset;
    let value = 0;
    for (; isDigit(this.byteAt(at)); at++) value = value * 10 + (this.bytes[at] - ZERO);
    if (at === this.offset) return NaN;
    this.offset = at;
    return negative ? -value : value;
  }

  atWordEnd(): boolean {
    const byte = this.byteAt(this.offset);
    return endsWord(byte) || byte === HASH || byte === BACKSLASH;
  }

  /** The next word on this line as a number; NaN for the ways that C prints NaN and infinity. */
  number(): number {
    if (!this.hasWord()) throw this.unexpected('a number');
    const start = this.offset;
    const negative = this.bytes[start] === MINUS;
    let at = negative ? start + 1 : start;
    let mantissa = 0;
    let digits = 0;
    let power = 0;
    let byte = this.byteAt(at);
    for (; isDigit(byte); byte = this.byteAt(++at), digits++) {
      mantissa = mantissa * 10 + (byte - ZERO);
    }
    if (byte === DOT) {
      for (byte = this.byteAt(++at); isDigit(byte); byte = this.byteAt(++at), digits++, power--) {
        mantissa = mantissa * 10 + (byte - ZERO);
      }
    }
    this.offset = at;
    if ((byte | LOWER_CASE_BIT) === LOWER_E) {
      this.offset++;
      power += this.integer();
    }
    // Up to 15 digits the result is correctly rounded, and up to 20 it is off by a few last bits.
    const plain = digits > 0 && digits <= 20 && Math.abs(power) < POWERS_OF_TEN.length;
    if (!plain || !endsWord(this.byteAt(this.offset))) return this.unusualNumber(start);
    const value = power < 0 ? mantissa / POWERS_OF_TEN[-power] : mantissa * POWERS_OF_TEN[power];
    return negative ? -value : value;
  }

  /** As `number`, but refuses one that is not finite. */
  finite(): number {
    const value = this.number();
    if (!Number.isFinite(value)) throw this.error('a value is NaN or infinite');
    return value;
  }

  /** An error that names the line of `offset`. */
  error(cause: string, offset = this.offset): PellucidError {
    let line = this.firstLine;
    for (let at = 0; at < offset; at++) {
      const byte = this.bytes[at];
      if (byte === LF || (byte === CR && this.bytes[at + 1] !== LF)) line++;
    }
    return invalidModel(this.file, cause, `line ${line}`);
  }

  /** An error that says what stands here instead of `expected`. */
  unexpected(expected: string): PellucidError {
    const word = this.word();
    if (word) return this.error(`expected ${expected}, but found ${quote(word)}`);
    const ended =
      this.offset >= this.bytes.length ? 'the file ends; is it cut short?' : 'the line ends';
    return this.error(`expected ${expected}, but ${ended}`);
  }

  /** Past the end of the file there are only line ends. */
  private byteAt(offset: number): number {
    return offset < this.bytes.length ? this.bytes[offset] : LF;
  }

  private skipWord(): void {
    do this.offset++;
    while (!endsWord(this.byteAt(this.offset)) && this.continuationEnd() < 0);
  }

  /** Where the next line starts, if a backslash here ends this one; else -1. */
  private continuationEnd(): number {
    if (this.bytes[this.offset] !== BACKSLASH) return -1;
    let at = this.offset + 1;
    while (isBlank(this.byteAt(at))) at++;
    if (!isLineEnd(this.byteAt(at))) return -1;
    const crlf = this.bytes[at] === CR && this.bytes[at + 1] === LF;
    return Math.min(at + (crlf ? 2 : 1), this.bytes.length);
  }

  private skipContinuation(): boolean {
    const end = this.continuationEnd();
    if (end >= 0) this.offset = end;
    return end >= 0;
  }

  private unusualNumber(start: number): number {
    this.offset = start;
    const word = this.word();
    if (/^[-+]?(nan(\(\w*\))?|inf(inity)?|1\.#(ind|inf|[qs]nan)[\de+]*)$/i.test(word)) return NaN;
    const numeral = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)(#.*)?$/i.exec(word);
    if (numeral) {
      this.offset = start + numeral[1].length;
      return Number(numeral[1]);
    }
    if (/^[-+]?\d*,\d+(e[-+]?\d+)?$/i.test(word)) {
      throw this.error(`${quote(word)} has a decimal comma; export the file with decimal points`);
    }
    this.offset = start;
    throw this.unexpected('a number');
  }
}
