import { Memo } from '../memo.ts';
import type { Scene } from '../scene.ts';

const ANY_RUN = Symbol('*');
const ANY_ONE = Symbol('?');

const fold = (name: string) => name.normalize('NFC').toLowerCase();

/** A backslash makes a wildcard, or another backslash, stand for itself. */
function tokensOf(glob: string): (string | symbol)[] {
  return (fold(glob).match(/\\[*?\\]|./gsu) ?? []).map((token) =>
    token === '*' ? ANY_RUN : token === '?' ? ANY_ONE : token.replace(/^\\(?=.)/, ''),
  );
}

/** It goes back to the last `*` alone, so no glob takes long, as a regular expression could. */
function matches(tokens: (string | symbol)[], name: string): boolean {
  const letters = [...name];
  let [token, star, resume] = [0, -1, 0];
  for (let at = 0; at < letters.length; ) {
    if (tokens[token] === ANY_RUN) [star, resume] = [token++, at];
    else if (tokens[token] === ANY_ONE || tokens[token] === letters[at])
      [token, at] = [token + 1, at + 1];
    else if (star < 0) return false;
    else [token, at] = [star + 1, ++resume];
  }
  return tokens.slice(token).every((rest) => rest === ANY_RUN);
}

export const hasWildcard = (glob: string) =>
  tokensOf(glob).some((token) => typeof token === 'symbol');

const indexes = new Memo<Scene, Map<string, number[]>>();
const found = new Memo<Scene, number[]>(64);

/** For each name, the parts that have it or lie under it. */
function indexOf(scene: Scene): Map<string, number[]> {
  return indexes.get(scene, null, () => {
    const index = new Map<string, number[]>();
    for (const { id, name, ancestors } of scene.parts) {
      for (const key of new Set([...ancestors, name].map(fold))) {
        const ids = index.get(key) ?? [];
        index.set(key, ids);
        ids.push(id);
      }
    }
    return index;
  });
}

/** The ids, in order, of the parts whose name or any ancestor's fits a glob, in any letter case. */
export function partsMatching(scene: Scene, glob: string): number[] {
  const tokens = tokensOf(glob);
  if (!hasWildcard(glob)) return indexOf(scene).get(tokens.join('')) ?? [];
  return found.get(scene, glob, () => {
    const fitting = [...indexOf(scene)].filter(([name]) => matches(tokens, name));
    return [...new Set(fitting.flatMap(([, ids]) => ids))].sort((a, b) => a - b);
  });
}
