import type { PartRule } from '@pellucid/core/protocol';
import { findNodes, type PartTree } from './tree.ts';

/** Some parts, as a rule names them. With neither field, all of them. */
export type PartSet = Pick<PartRule, 'match' | 'ids'>;
export type Style = Omit<PartRule, keyof PartSet>;

export interface Selection extends PartSet {
  /** The parts before one that was picked through them. They are faded, so that it shows. */
  before?: number[];
  /** It was chosen by name, and may lie anywhere inside. All the rest is faded, so that it shows. */
  dims?: boolean;
  /** It is not lit, so that the style which it has just been given shows. */
  plain?: boolean;
}

/** What a view says of parts. */
export interface Styling {
  opacity: number;
  styles: PartRule[];
  selection?: Selection;
}

export const LIT_COLOR = '#ff7a1a';
/** A pale model's ghost would vanish on a light page, and veil the lit part on a dark one. */
export const GHOST_COLOR = '#587fb0';
const GHOST_OPACITY = 0.1;
const DIMMED_OPACITY = 0.15;

/** More ids than this are worth replacing with a glob, which keeps links and messages short. */
const FEW_IDS = 24;

export const setOf = ({ match, ids }: PartSet): PartSet => ({ match, ids });

/** The rules of a request: the user's, and then those that light the selection. */
export function rulesOf({ opacity, styles, selection }: Styling): PartRule[] {
  if (!selection) return styles;
  const { before = [], dims, plain } = selection;
  return [
    ...(dims && opacity > DIMMED_OPACITY ? [{ opacity: DIMMED_OPACITY }] : []),
    ...styles,
    ...(before.length > 0 ? [{ ids: before, opacity: Math.min(opacity, GHOST_OPACITY) }] : []),
    ...(plain ? [] : [{ ...setOf(selection), color: LIT_COLOR, opacity: 1 }]),
  ];
}

export function idsOf(tree: PartTree, { match, ids }: PartSet): number[] {
  if (match === undefined) return ids?.filter((id) => id in tree.leaves) ?? tree.root.ids;
  const matched = findNodes(tree, match).flatMap((node) => node.ids);
  return ids ? [...new Set([...matched, ...idsOf(tree, { ids })])] : matched;
}

/** Names parts by `glob` if they are many and it takes exactly those, and else by their ids. */
export function nameParts(tree: PartTree, ids: number[], glob?: string): PartSet {
  if (!glob || ids.length <= FEW_IDS) return { ids };
  const [wanted, matched] = [new Set(ids), idsOf(tree, { match: glob })];
  const same = matched.length === wanted.size && matched.every((id) => wanted.has(id));
  return same ? { match: glob } : { ids };
}

/** The style that the rules leave each part with, by id. */
export function resolveStyles(tree: PartTree, rules: PartRule[]): Style[] {
  const styles = tree.leaves.map((): Style => ({}));
  for (const { match, ids, ...style } of rules) {
    for (const id of idsOf(tree, { match, ids })) Object.assign(styles[id], style);
  }
  return styles;
}

/** The rules without some fields of those that `applies` to. One that is left empty goes. */
function without(rules: PartRule[], fields: string[], applies = (_: PartRule) => true) {
  return rules.flatMap((rule): PartRule | PartRule[] => {
    if (!applies(rule)) return rule;
    const { match, ids, ...style } = rule;
    const kept = Object.entries(style).filter(([field]) => !fields.includes(field));
    return kept.length > 0 ? { match, ids, ...Object.fromEntries(kept) } : [];
  });
}

/** Gives parts a style. It replaces what was said of the very same parts, so rules do not pile up. */
export function restyle(rules: PartRule[], parts: PartSet, style: Style): PartRule[] {
  const name = JSON.stringify(setOf(parts));
  const same = (rule: PartRule) => JSON.stringify(setOf(rule)) === name;
  return [...without(rules, Object.keys(style), same), { ...setOf(parts), ...style }];
}

/** The rules without the colours that `ghostRest` gives. */
const unghosted = (rules: PartRule[]) =>
  without(rules, ['color'], ({ color }) => color === GHOST_COLOR || color === LIT_COLOR);

export function isolate(rules: PartRule[], parts: PartSet): PartRule[] {
  const none = [...without(unghosted(rules), ['hide']), { hide: true }];
  return restyle(none, parts, { hide: false, opacity: 1 });
}

/**
 * Leaves some parts lit and solid, among a ghost of one colour. Colours that the user gave stay.
 * The ghost takes the view's own opacity, so that its slider sets how faint it is.
 */
export function ghostRest(rules: PartRule[], parts: PartSet): Pick<Styling, 'opacity' | 'styles'> {
  // After `isolate` there would be no rest to see.
  const isolated = rules.some(({ match, ids, hide }) => hide && !match && !ids);
  const own = without(unghosted(rules), isolated ? ['opacity', 'hide'] : ['opacity']);
  const colored = [{ color: GHOST_COLOR }, { ...setOf(parts), color: LIT_COLOR }, ...own];
  return { opacity: GHOST_OPACITY, styles: restyle(colored, parts, { hide: false, opacity: 1 }) };
}
