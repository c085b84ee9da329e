// The least words so far of each of a cell's points, in order, in registers: FOURS groups of four.
// No array is sorted or indexed by a variable, so hardware needs no scratch memory.

import constants::FOURS;

const NO_WORD = 0xffffffffu;
const NO_FOUR = vec4u(NO_WORD);

// One point's. Spelt out, since not every driver unrolls a loop over an array.
struct Chain { a: vec4u, b: vec4u, c: vec4u, d: vec4u, e: vec4u, f: vec4u, g: vec4u }

struct Chains {
  x: Chain,
  y: Chain,
  z: Chain,
  w: Chain,
  // The least word of each that did not fit.
  beyond: vec4u,
}

const NO_CHAIN = Chain(NO_FOUR, NO_FOUR, NO_FOUR, NO_FOUR, NO_FOUR, NO_FOUR, NO_FOUR);
const NO_CHAINS = Chains(NO_CHAIN, NO_CHAIN, NO_CHAIN, NO_CHAIN, NO_FOUR);

// Puts a word in its place, and gives the greatest of the five.
fn sink(four: ptr<function, vec4u>, word: u32) -> u32 {
  let old = *four;
  *four = min(old, max(vec4u(0u, old.xyz), vec4u(word)));
  return max(old.w, word);
}

fn insertOne(chain: ptr<function, Chain>, word: u32) -> u32 {
  var out = sink(&(*chain).a, word);
  if FOURS > 1 { out = sink(&(*chain).b, out); }
  if FOURS > 2 { out = sink(&(*chain).c, out); }
  if FOURS > 3 { out = sink(&(*chain).d, out); }
  if FOURS > 4 { out = sink(&(*chain).e, out); }
  if FOURS > 5 { out = sink(&(*chain).f, out); }
  if FOURS > 6 { out = sink(&(*chain).g, out); }
  return out;
}

fn insert(chains: ptr<function, Chains>, words: vec4u) {
  let x = insertOne(&(*chains).x, words.x);
  let y = insertOne(&(*chains).y, words.y);
  let z = insertOne(&(*chains).z, words.z);
  let w = insertOne(&(*chains).w, words.w);
  (*chains).beyond = min((*chains).beyond, vec4u(x, y, z, w));
}

fn either(a: Chain, b: Chain, second: bool) -> Chain {
  return Chain(
    select(a.a, b.a, second),
    select(a.b, b.b, second),
    select(a.c, b.c, second),
    select(a.d, b.d, second),
    select(a.e, b.e, second),
    select(a.f, b.f, second),
    select(a.g, b.g, second),
  );
}

fn chainOf(chains: Chains, point: u32) -> Chain {
  let odd = (point & 1u) != 0u;
  return either(either(chains.x, chains.y, odd), either(chains.z, chains.w, odd), point >= 2u);
}

// Takes the least four off.
fn takeFour(chain: ptr<function, Chain>) -> vec4u {
  let old = *chain;
  (*chain).a = select(NO_FOUR, old.b, FOURS > 1);
  (*chain).b = select(NO_FOUR, old.c, FOURS > 2);
  (*chain).c = select(NO_FOUR, old.d, FOURS > 3);
  (*chain).d = select(NO_FOUR, old.e, FOURS > 4);
  (*chain).e = select(NO_FOUR, old.f, FOURS > 5);
  (*chain).f = select(NO_FOUR, old.g, FOURS > 6);
  (*chain).g = NO_FOUR;
  return old.a;
}
