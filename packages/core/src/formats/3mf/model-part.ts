import type { Matrix } from '../../scene/transform.ts';
import type { LoadContext } from '../load-context.ts';
import { NumberList } from '../mesh/number-list.ts';
import { invalidModel, quote } from '../messages.ts';
import type { ModelFile } from '../source.ts';
import { type Attributes, prefixed, streamXml } from '../text/xml.ts';
import { METRES } from '../units.ts';

/** In place of a property's group or index. */
export const NO_PROPERTY = 2 ** 32 - 1;

const UNITS = new Map(
  Object.entries({
    micron: METRES.micrometre,
    millimeter: METRES.millimetre,
    centimeter: METRES.centimetre,
    inch: METRES.inch,
    foot: METRES.foot,
    meter: METRES.metre,
  }),
);

/** The extensions that are read, and those whose absence leaves the meshes right. */
const TOLERATED = /\/(core|material|production|slice|beamlattice|trianglesets)\//;

const SKIPPED = new Map(
  Object.entries({
    beamlattice: 'beam lattices',
    slicestack: 'slices',
    booleanshape: 'boolean shapes',
    displacementmesh: 'displaced meshes',
    levelset: 'level sets',
  }),
);

/** A build item or a component. */
export interface Reference {
  id: number;
  /** The model part that has the object, if it is another. */
  path: string | undefined;
  transform: Matrix | undefined;
  error(cause: string): Error;
}

export interface ModelObject {
  name: string | undefined;
  positions: NumberList<Float64Array>;
  corners: NumberList<Uint32Array>;
  /** For each triangle: its property group, and the index in that of each corner. */
  properties: NumberList<Uint32Array>;
  /** Its own group and index. */
  fallback: [number, number];
  components: Reference[];
}

/** Any resource but an object: materials, colours, a texture. */
export interface Resource {
  kind: string;
  attributes: Attributes;
  entries: Attributes[];
  error(cause: string): Error;
}

/** What one `.model` file of a package states. */
export class ModelPart {
  readonly file: ModelFile;
  readonly objects = new Map<number, ModelObject>();
  readonly resources = new Map<number, Resource>();
  readonly build: Reference[] = [];
  metres = METRES.millimetre;
  private readonly context: LoadContext;
  private readonly path: string[] = [];
  private object: ModelObject | undefined;
  private resource: Resource | undefined;
  private line = 1;
  private triangles = 0;

  static async read(file: ModelFile, context: LoadContext): Promise<ModelPart> {
    const part = new ModelPart(file, context);
    await streamXml(file, {
      open(name, attributes, line) {
        part.line = line;
        part.open(name, attributes);
        part.path.push(name);
      },
      close: () => part.path.pop(),
    });
    return part;
  }

  private constructor(file: ModelFile, context: LoadContext) {
    this.file = file;
    this.context = context;
  }

  private open(name: string, attributes: Attributes): void {
    const { object, path } = this;
    const inMesh = path.at(-2) === 'mesh';
    if (object && inMesh && name === 'vertex') {
      for (const axis of ['x', 'y', 'z'])
        object.positions.push(this.number(attributes[axis], axis));
    } else if (object && inMesh && name === 'triangle') this.addTriangle(object, attributes);
    else if (name === 'component') object?.components.push(this.reference(attributes));
    else if (name === 'item' && path.at(-1) === 'build')
      this.build.push(this.reference(attributes));
    else if (path.length === 0) this.openModel(name, attributes);
    else if (path.at(-1) === 'resources') this.openResource(name, attributes);
    else if (path.at(-2) === 'resources') this.resource?.entries.push(attributes);
    const skipped = SKIPPED.get(name);
    if (skipped) this.context.warn(`3MF ${skipped} are skipped`);
  }

  private openModel(name: string, attributes: Attributes): void {
    if (name !== 'model') throw this.errorHere()(`expected <model>, but found ${quote(name)}`);
    const { unit = 'millimeter', requiredextensions = '' } = attributes;
    const metres = UNITS.get(unit.toLowerCase());
    if (!metres) throw this.errorHere()(`${quote(unit)} is not a unit of 3MF`);
    this.metres = metres;
    for (const prefix of requiredextensions.match(/\S+/g) ?? []) {
      const namespace = attributes[`xmlns:${prefix}`] ?? prefix;
      if (TOLERATED.test(namespace)) continue;
      const cause = `it requires ${quote(namespace)}, which Pellucid lacks`;
      throw this.errorHere()(`${cause}; export it without that`);
    }
  }

  private openResource(kind: string, attributes: Attributes): void {
    [this.object, this.resource] = [undefined, undefined];
    if (kind !== 'object') {
      this.resource = { kind, attributes, entries: [], error: this.errorHere() };
      this.resources.set(Number(attributes.id), this.resource);
      return;
    }
    this.object = {
      name: attributes.name,
      positions: new NumberList(Float64Array),
      corners: new NumberList(Uint32Array),
      properties: new NumberList(Uint32Array),
      fallback: [this.index(attributes, 'pid', NO_PROPERTY), this.index(attributes, 'pindex', 0)],
      components: [],
    };
    this.objects.set(this.index(attributes, 'id'), this.object);
  }

  private addTriangle(object: ModelObject, attributes: Attributes): void {
    const vertices = object.positions.length / 3;
    for (const name of ['v1', 'v2', 'v3']) {
      const vertex = this.index(attributes, name);
      if (vertex >= vertices) {
        throw this.errorHere()(
          `a triangle uses vertex ${vertex}, but there are ${vertices} vertices`,
        );
      }
      object.corners.push(vertex);
    }
    const [ownGroup, ownIndex] = object.fallback;
    const group = this.index(attributes, 'pid', ownGroup);
    const first = this.index(attributes, 'p1', group === ownGroup ? ownIndex : 0);
    object.properties.push(group);
    object.properties.push(first);
    object.properties.push(this.index(attributes, 'p2', first));
    object.properties.push(this.index(attributes, 'p3', first));
    if (attributes.paint_color || attributes['slic3rpe:mmu_segmentation']) {
      this.context.warn('colours that were painted in a slicer are skipped');
    }
    this.context.check('maxTriangles', ++this.triangles);
  }

  private reference(attributes: Attributes): Reference {
    const numbers = attributes.transform
      ?.match(/\S+/g)
      ?.map((word) => this.number(word, 'transform'));
    if (numbers && numbers.length !== 12) {
      throw this.errorHere()(`a transform has ${numbers.length} numbers instead of 12`);
    }
    const columns = numbers?.flatMap((value, i) =>
      i % 3 === 2 ? [value, Number(i === 11)] : value,
    );
    return {
      id: this.index(attributes, 'objectid'),
      path: prefixed(attributes, 'path'),
      transform: columns && Float64Array.from(columns),
      error: this.errorHere(),
    };
  }

  private number(text: string | undefined, name: string): number {
    const value = text ? Number(text) : NaN;
    if (Number.isFinite(value)) return value;
    if (text === undefined) throw this.errorHere()(`"${name}" is missing`);
    const advice = /^-?\d*,\d+$/.test(text) ? '; export the file with decimal points' : '';
    throw this.errorHere()(`"${name}" should be a number, but is ${quote(text)}${advice}`);
  }

  private index(attributes: Attributes, name: string, fallback?: number): number {
    if (fallback !== undefined && !attributes[name]) return fallback;
    const value = this.number(attributes[name], name);
    if (value !== value >>> 0) throw this.errorHere()(`"${name}" cannot be ${value}`);
    return value;
  }

  private errorHere(): (cause: string) => Error {
    const place = `line ${this.line}`;
    return (cause) => invalidModel(this.file, cause, place);
  }
}
