// What the passes after insert.wesl share.

import constants::SLOTS;
import package::common::fragment::Key;
import package::common::sort::fragments;
import package::effects::composite::Composite;

// With several passes: the layers that are blended so far, and the key of the farthest, or zeros.
var<storage, read_write> composites: array<Composite>;
var<storage, read_write> lastKeys: array<Key>;

// Closes the gaps and removes the doubles that races left after so many insertions, and counts what
// remains. That count is how a frame knows whether it lost anything.
fn settle(first: u32, inserted: u32) -> u32 {
  var end = first;
  for (var slot = first; slot < first + min(inserted, u32(SLOTS)); slot++) {
    let fragment = fragments[slot];
    var fresh = fragment.x != 0u;
    for (var i = first; fresh && i < end; i++) { fresh = fragments[i].y != fragment.y; }
    if fresh {
      fragments[end] = fragment;
      end++;
    }
  }
  return end - first;
}
