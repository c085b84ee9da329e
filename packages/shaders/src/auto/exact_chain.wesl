// The nearest sixteen fragments of one point so far, in exact order, in registers.

import package::auto::fragment::{Key, NO_KEY, isNearer};

struct Link {
  key: Key,
  record: u32,
}

struct Four { a: Link, b: Link, c: Link, d: Link }

// Spelt out, since not every driver unrolls a loop over an array.
struct Chain { a: Four, b: Four, c: Four, d: Four }

const NO_LINK = Link(NO_KEY, 0u);
const NO_FOUR = Four(NO_LINK, NO_LINK, NO_LINK, NO_LINK);
const NO_CHAIN = Chain(NO_FOUR, NO_FOUR, NO_FOUR, NO_FOUR);

// Keeps the nearer of two links, and gives the other.
fn sink(held: ptr<function, Link>, link: Link) -> Link {
  let old = *held;
  let swap = isNearer(link.key, old.key);
  *held = Link(select(old.key, link.key, swap), select(old.record, link.record, swap));
  return Link(select(link.key, old.key, swap), select(link.record, old.record, swap));
}

fn sinkFour(four: ptr<function, Four>, link: Link) -> Link {
  return sink(&(*four).d, sink(&(*four).c, sink(&(*four).b, sink(&(*four).a, link))));
}

// Gives whether a link no longer fits.
fn insert(chain: ptr<function, Chain>, link: Link) -> bool {
  let second = sinkFour(&(*chain).b, sinkFour(&(*chain).a, link));
  return sinkFour(&(*chain).d, sinkFour(&(*chain).c, second)).key.x != NO_KEY.x;
}

fn shifted(four: Four, next: Link) -> Four {
  return Four(four.b, four.c, four.d, next);
}

fn takeNearest(chain: ptr<function, Chain>) -> Link {
  let old = *chain;
  *chain = Chain(shifted(old.a, old.b.a), shifted(old.b, old.c.a), shifted(old.c, old.d.a), shifted(old.d, NO_LINK));
  return old.a.a;
}
