import { NumberList } from '../mesh/number-list.ts';
import type { Scanner } from '../text/scanner.ts';

/** The indices that the corners of elements have into one kind of OBJ data: `v`, `vt` or `vn`. */
export class IndexList {
  /** Counted from 1, as in the file. 0 stands for a corner that has none. */
  private readonly indices = new NumberList(Uint32Array);
  private readonly kind: string;
  private highest = 0;
  private highestAt = 0;
  private readonly user: string;
  private readonly data: { defined: number };

  /** `data` counts the lines of this kind so far, and `user` is as in "a face". */
  constructor(kind: string, user: string, data: { defined: number }) {
    this.kind = kind;
    this.user = user;
    this.data = data;
  }

  get defined(): number {
    return this.data.defined;
  }

  get length(): number {
    return this.indices.length;
  }

  /** Reads the index of corner number `corner`. False when no digits stand here. */
  read(scanner: Scanner, corner: number): boolean {
    const written = scanner.integer();
    if (Number.isNaN(written)) return false;
    const index = written < 0 ? this.defined + 1 + written : written;
    if (index < 1) {
      const rule = written < 0 ? `only ${this.defined} come before it` : 'OBJ counts from 1';
      throw scanner.error(`${this.user} uses ${this.kind} ${written}, but ${rule}`);
    }
    if (index > this.highest) {
      this.highest = index;
      this.highestAt = scanner.offset;
    }
    this.indices.padTo(corner, 0);
    this.indices.push(index);
    return true;
  }

  /** The indices of all corners. They are checked only now, as a face may precede its data. */
  finish(scanner: Scanner, corners: number): Uint32Array {
    if (this.highest > this.defined) {
      const cause = `${this.user} uses ${this.kind} ${this.highest}, but the file has ${this.defined}`;
      throw scanner.error(cause, this.highestAt);
    }
    this.indices.padTo(corners, 0);
    return this.indices.toArray();
  }
}
