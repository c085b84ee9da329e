/** A few viewers may show one scene, each in a way of their own. */
const REMEMBERED = 4;

/** Remembers, for as long as an owner lives, what was made for its last few keys. */
export class Memo<Owner extends object, Value> {
  private readonly made = new WeakMap<Owner, Map<unknown, Value>>();

  constructor(private readonly most = REMEMBERED) {}

  get(owner: Owner, key: unknown, make: () => Value): Value {
    const values = this.made.get(owner) ?? new Map<unknown, Value>();
    this.made.set(owner, values);
    const value = values.has(key) ? (values.get(key) as Value) : make();
    values.delete(key);
    values.set(key, value);
    if (values.size > this.most) values.delete(values.keys().next().value);
    return value;
  }
}
