import { type PartRule, PellucidError, type Vec3 } from '../../protocol/index.ts';
import { LINEAR_OF_BYTE } from '../color.ts';
import { Memo } from '../memo.ts';
import type { Scene } from '../scene.ts';
import { hasWildcard, partsMatching } from './names.ts';

/** What a request's rules make of each part, by its id. */
export interface Looks {
  hidden: Uint8Array;
  /** NaN where the request's holds. */
  opacities: Float64Array;
  /** Linear, where the base colour is replaced. */
  colors: (Vec3 | null)[];
}

/** Each is tried on every name of the scene. */
const MOST_WILDCARDS = 200;

export function linearOf(hex: string): Vec3 {
  const channel = (at: number) => LINEAR_OF_BYTE[Number.parseInt(hex.slice(at, at + 2), 16)];
  return [channel(1), channel(3), channel(5)];
}

/** Hues a golden angle apart, so that neighbours in the scene's order always differ. */
function colorOfId(id: number): Vec3 {
  const hue = 0.58 + 0.381966 * id;
  const brightness = [0.8, 0.6, 0.7][id % 3];
  const channel = (i: number) =>
    brightness * (0.64 + 0.36 * Math.cos(2 * Math.PI * (hue - i / 3))) ** 2.2;
  return [channel(0), channel(1), channel(2)];
}

function refuse(detail: string): never {
  throw new PellucidError('invalid-request', detail);
}

const globsOf = ({ match = [] }: PartRule) => (typeof match === 'string' ? [match] : match);

function* listsOf(scene: Scene, rule: PartRule, index: number): Generator<Iterable<number>> {
  const { length } = scene.parts;
  if (!rule.match && !rule.ids) yield scene.parts.keys();
  for (const glob of globsOf(rule)) {
    const ids = partsMatching(scene, glob);
    if (ids.length > 0) yield ids;
    else
      refuse(
        `parts.${index}.match: no part or node has a name like ${JSON.stringify(glob)}; a glob must fit a whole name, as "*bolt*" does`,
      );
  }
  const unknown = rule.ids?.find((id) => id >= length);
  if (unknown !== undefined) {
    refuse(
      `parts.${index}.ids: there is no part ${unknown}; the scene's ids are 0 to ${length - 1}`,
    );
  }
  if (rule.ids) yield rule.ids;
}

function applyRules(scene: Scene, rules: PartRule[], byPart: boolean): Looks {
  const wildcards = rules.flatMap(globsOf).filter(hasWildcard).length;
  if (wildcards > MOST_WILDCARDS) {
    refuse(
      `parts: ${wildcards} globs have wildcards, and ${MOST_WILDCARDS} may; give names or ids`,
    );
  }
  const { length } = scene.parts;
  const looks: Looks = {
    hidden: new Uint8Array(length),
    opacities: new Float64Array(length).fill(Number.NaN),
    colors: scene.parts.map(({ id }) => (byPart ? colorOfId(id) : null)),
  };
  rules.forEach((rule, index) => {
    const { hide, opacity } = rule;
    const color = rule.color && linearOf(rule.color);
    for (const ids of listsOf(scene, rule, index)) {
      for (const id of ids) {
        if (hide !== undefined) looks.hidden[id] = Number(hide);
        if (opacity !== undefined) looks.opacities[id] = opacity;
        if (color) looks.colors[id] = color;
      }
    }
  });
  return looks;
}

const memo = new Memo<Scene, Looks>();

/** The same rules give the very same object. Refuses a glob or an id that names no part. */
export function looksOf(scene: Scene, rules: PartRule[], byPart: boolean): Looks {
  return memo.get(scene, JSON.stringify([rules, byPart]), () => applyRules(scene, rules, byPart));
}
