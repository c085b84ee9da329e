// Choosing among the cards of one kind. Dawn has no list of adapters and no index, only a flag
// that takes the first whose name holds some text.

/** The names in the list that Dawn throws when no adapter has the name that it was given. */
export function cardsIn(refusal: string): string[] {
  return [...refusal.matchAll(/^ \* backend: '\w+', name: '(.*)'$/gm)].map(([, name]) => name);
}

/** `info.device` has hyphens for a name's spaces. */
export function isSoftware(name: string): boolean {
  return /llvmpipe|lavapipe|softpipe|swiftshader|basic[ -]render|\bwarp\b/i.test(name);
}

/** The full name of the card with this number, or with this in its name in any letter case. */
export function chooseCard(cards: string[], wanted: string): string {
  const list = cards.map((name, number) => `${number}: ${name}`).join('; ');
  const having = (test: (name: string) => boolean) =>
    cards.flatMap((name, number) => (test(name.toLowerCase()) ? [number] : []));
  const text = wanted.toLowerCase();
  const exact = having((name) => name === text);
  const named = exact.length > 0 ? exact : having((name) => name.includes(text));
  // Longer numbers are those of models, such as 4090.
  const found = /^\d\d?$/.test(wanted) ? [Number(wanted)].filter((n) => n < cards.length) : named;
  if (found.length === 0) throw new Error(`there is no card "${wanted}" (${list})`);
  const name = cards[found[0]];
  if (found.some((number) => cards[number] !== name)) {
    throw new Error(`several cards have "${wanted}" in their names (${list})`);
  }
  const first = cards.findIndex((other) => other.includes(name));
  if (first === found[0]) return name;
  throw new Error(
    `Dawn tells cards apart by name alone, and would take card ${first} for card ${found[0]} (${list}); ` +
      'start a worker that sees only this card, as a container with one device does',
  );
}
