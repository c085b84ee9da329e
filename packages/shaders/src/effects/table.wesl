// What an effect knows beyond the fragments: four rows of settings, then four for each part.

import package::common::fragment::{Fragment, isFront, partOfFragment};
import package::scene::table::idOf;

var<storage, read> effectTable: array<vec4f>;

fn settings() -> vec4f {
  return effectTable[0];
}

fn moreSettings(row: u32) -> vec4f {
  return effectTable[row];
}

fn recordOf(fragment: Fragment) -> vec4f {
  return effectTable[4u + idOf(partOfFragment(fragment))];
}

// 1 for a front face and -1 for a back face.
fn facingOf(fragment: Fragment) -> f32 {
  return select(-1.0, 1.0, isFront(fragment));
}
