// What an effect knows beyond the fragments: four rows of settings, then four for each part.

import package::common::fragment::Fragment;
import package::scene::table::{idOf, partOfTriangle};

var<storage, read> effectTable: array<vec4f>;

fn settings() -> vec4f {
  return effectTable[0];
}

fn moreSettings(row: u32) -> vec4f {
  return effectTable[row];
}

fn recordOf(fragment: Fragment) -> vec4f {
  return effectTable[4u + idOf(partOfTriangle(0x3fffffffu - (fragment.y >> 1u)))];
}

// 1 for a front face and -1 for a back face.
fn facingOf(fragment: Fragment) -> f32 {
  return select(1.0, -1.0, (fragment.y & 1u) != 0u);
}
