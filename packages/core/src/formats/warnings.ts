import { quote, quoteSome } from './messages.ts';

/** A list longer than this is read by nobody, and is stored and sent with every scene. */
const MOST = 50;
/** Up to so many things with one fault get a line each. */
const MOST_ALIKE = 3;

type Wording = (names: string[]) => string[];

/** What was skipped, in a few lines for each cause however many things it befell. */
export class Warnings {
  private readonly causes = new Map<string, { names: Set<string>; wording: Wording }>();

  add(warning: string): void {
    this.note(warning, '', () => [warning]);
  }

  /** Adds `name` to those that are listed after `warning`. */
  addTo(warning: string, name: string): void {
    this.note(warning, name, (names) => [`${warning}: ${quoteSome(names)}`]);
  }

  /** Warns as in `texture "a.png" is missing`. */
  addAbout(noun: string, name: string, fault: string): void {
    const line = (own: string) => `${noun} ${quote(own)} ${fault}`;
    this.note(line(''), name, (names) =>
      names.length > MOST_ALIKE
        ? [`${line(names[0])}; the same goes for ${quoteSome(names.slice(1))}`]
        : names.map(line),
    );
  }

  list(): string[] {
    const lines = [...this.causes.values()].flatMap(({ names, wording }) => wording([...names]));
    const more = lines.length - MOST;
    return more > 1 ? [...lines.slice(0, MOST), `and ${more} more warnings`] : lines;
  }

  private note(cause: string, name: string, wording: Wording): void {
    const entry = this.causes.get(cause) ?? { names: new Set(), wording };
    this.causes.set(cause, entry);
    entry.names.add(name);
  }
}
