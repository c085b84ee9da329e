export type NumberArray = Float32Array | Float64Array | Uint32Array;

/** A typed array that grows as it is filled, so that no count in a header has to be trusted. */
export class NumberList<T extends NumberArray> {
  length = 0;
  private data: T;
  private readonly Type: new (
    length: number,
  ) => T;

  constructor(Type: new (length: number) => T) {
    this.Type = Type;
    this.data = new Type(64);
  }

  push(value: number): void {
    if (this.length === this.data.length) this.grow();
    this.data[this.length++] = value;
  }

  at(index: number): number {
    return this.data[index];
  }

  /** Pushes `value` until there are `length` values. */
  padTo(length: number, value: number): void {
    while (this.length < length) this.push(value);
  }

  /** A view of the values, not a copy. */
  toArray(): T {
    return this.data.subarray(0, this.length) as T;
  }

  private grow(): void {
    const larger = new this.Type(this.length * 2);
    larger.set(this.data);
    this.data = larger;
  }
}
