import type { LoadContext } from '../load-context.ts';
import type { ModelFile } from '../source.ts';
import { StepFile } from '../text/step-file.ts';
import { factorOf, idOf, listOf, nameOf, numberOf, type Value } from '../text/step-values.ts';

const PROJECT = 'IFCPROJECT';
const TEXTURE = 'IFCIMAGETEXTURE';

/** The relations that nest things, with the places of the whole and of its parts among their values. */
const NESTINGS = {
  IFCRELCONTAINEDINSPATIALSTRUCTURE: [5, 4],
  IFCRELAGGREGATES: [4, 5],
};

/** Units are defined by others, as a foot is by inches, but not without end. */
const MOST_CONVERSIONS = 4;

/** What an IFC file says beside its shapes: its unit, and what is in which storey and building. */
export class Structure {
  readonly step: StepFile;
  private readonly context: LoadContext;
  private readonly parents = new Map<number, number>();
  /** For a container, the names from the project down to it. */
  private readonly paths = new Map<number, string[]>();

  constructor(file: ModelFile, context: LoadContext) {
    this.context = context;
    this.step = new StepFile(file, [PROJECT, TEXTURE, ...Object.keys(NESTINGS)], context);
    if (this.step.all(TEXTURE).length > 0) context.warn('IFC textures are skipped');
    for (const [type, [whole, parts]] of Object.entries(NESTINGS)) {
      for (const relation of this.step.all(type)) {
        const values = this.step.valuesOf(relation);
        for (const part of listOf(values[parts])) this.parents.set(idOf(part), idOf(values[whole]));
      }
    }
  }

  /** The project's length unit. */
  metres(): number | undefined {
    const { step } = this;
    const [units] = step.valuesOf(step.valuesOf(step.all(PROJECT)[0])[8]);
    const lengths = listOf(units).map((unit) => this.metresOf(unit));
    return lengths.find((metres) => metres > 0 && metres < Infinity);
  }

  nameOf(id: number): string {
    return nameOf(this.step.valuesOf(id)[2]);
  }

  /** The names of what an element is in, outermost first. */
  containersOf(element: number): string[] {
    const parent = this.parents.get(element) ?? NaN;
    const known = this.paths.get(parent);
    if (known) return known;
    const chain = new Set<number>();
    for (let at = parent; at >= 0 && !chain.has(at); at = this.parents.get(at) ?? NaN) {
      chain.add(at);
      this.context.check('maxNodeDepth', chain.size + 1);
    }
    const path = [...chain]
      .reverse()
      .map((id) => this.nameOf(id))
      .filter(Boolean);
    this.paths.set(parent, path);
    return path;
  }

  private metresOf(unit: Value, conversions = 0): number {
    const [{ type, values } = { type: '', values: [] }] = this.step.partsOf(unit);
    if (values[1] !== '.LENGTHUNIT.' || conversions > MOST_CONVERSIONS) return NaN;
    if (type === 'IFCSIUNIT') return factorOf(values[2]);
    const [factor, base] = this.step.valuesOf(values[3]);
    return numberOf(factor) * this.metresOf(base, conversions + 1);
  }
}
