// Slots that hold a pixel's k nearest fragments so far, nearest first.

import constants::SLOTS;
import package::common::fragment::{Fragment, nearer};
import package::common::sort::fragments;

const K = u32(SLOTS);

// Inserts a fragment after `seen` others. Gives the one that is left without a slot, or zeros.
fn insertNearest(first: u32, seen: u32, fragment: Fragment) -> Fragment {
  var spare = Fragment();
  var slot = min(seen, K);
  for (; slot > 0u; slot--) {
    let before = fragments[first + slot - 1u];
    if !nearer(fragment.xy, before.xy) { break; }
    if slot < K { fragments[first + slot] = before; } else { spare = before; }
  }
  if slot < K { fragments[first + slot] = fragment; } else { spare = fragment; }
  return spare;
}
