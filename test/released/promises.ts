/** Each name of a surface, with its facts. */
type Surface = Map<string, Set<string>>;

/** Reads what surface.mjs printed. */
export function parseSurface(text: string): Surface {
  const rows = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  return new Map(rows.map(([name, ...facts]) => [name, new Set(facts)]));
}

const isRequest = (name: string) => name.includes(' request');

/** A bound such as `maximum=64` may widen or go. */
function isBoundKept(bound: string, facts: Set<string>): boolean {
  const [key, old] = bound.split('=');
  const today = [...facts].filter((fact) => fact.startsWith(`${key}=`));
  const sign = key.startsWith('min') ? -1 : 1;
  return today.length === 0 || today.some((fact) => sign * (+fact.split('=')[1] - +old) >= 0);
}

/** A request may come to accept more, and an answer to promise more. */
function isKept(name: string, fact: string, facts: Set<string>): boolean {
  if (/^(min|max)\w+=/.test(fact)) return !isRequest(name) || isBoundKept(fact, facts);
  const mayGo = isRequest(name) ? ['required'] : ['optional', 'null'];
  return facts.has(fact) || mayGo.includes(fact) || (fact === 'value' && facts.has('values'));
}

/** Whether a released program sends the object or the query that holds this field. */
function isSentBy(released: Surface, field: string): boolean {
  const holder = field.replace(/\.[^.]*$/, '');
  const [route, place] = holder.split(' request ');
  return place === 'query' ? released.has(route) : (released.get(holder)?.has('object') ?? false);
}

/** What a program that was written for `released` would miss in `today`, a line for each. */
export function brokenPromises(released: Surface, today: Surface): string[] {
  const lost = [...released].flatMap(([name, promised]) => {
    const facts = today.get(name);
    if (!facts) return [`${name} is gone`];
    const missing = [...promised].filter((fact) => !isKept(name, fact, facts));
    return missing.map((fact) => `${name} has lost ${fact}`);
  });
  const demanded = [...today]
    .filter(([name, facts]) => isRequest(name) && facts.has('required') && !facts.has('optional'))
    .filter(([name]) => !released.has(name) && isSentBy(released, name))
    .map(([name]) => `${name} is new, and required`);
  return [...lost, ...demanded];
}
