/**
 * The memory that a frame would take in one band, with nothing to spare. A resource counts as the
 * most that was asked of it, unless that follows the bands or a guess: then its need is declared.
 */
export class Needs {
  private readonly asked = new Map<string, number>();
  private readonly declared = new Map<string, number>();

  ask(name: string, bytes: number): void {
    this.asked.set(name, Math.max(this.asked.get(name) ?? 0, bytes));
  }

  /** A resource that is put to several uses in turn needs the most that any declares. */
  declare(name: string, bytes: number): void {
    this.declared.set(name, Math.max(this.declared.get(name) ?? 0, bytes));
  }

  get total(): number {
    const all = new Map([...this.asked, ...this.declared]);
    return [...all.values()].reduce((sum, bytes) => sum + bytes, 0);
  }
}
