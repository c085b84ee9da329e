// A pixel has k layers in depth order. A fragment is inserted among them, and if that makes one too
// many, the last two are blended into one, at the nearer's depth. Only the last is ever merged into,
// so its slot keeps the k-th nearest fragment itself, and `merged` all that was blended behind it.

import package::common::fragment::colorOf;
import package::common::view::{GROUP_HEIGHT, GROUP_WIDTH, outsideBand, pixelOf};
import package::k_nearest::behind::merged;
import package::k_nearest::sorted::{K, insertNearest};
import package::linked_list::list::{STRIDE, advance};
import package::linked_list::queue::{closeQueue, openQueue};

var<storage, read_write> admittedTally: array<u32>;

fn over(front: vec4f, back: vec4f) -> vec4f {
  return front + (1.0 - front.a) * back;
}

@compute @workgroup_size(GROUP_WIDTH, GROUP_HEIGHT)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if outsideBand(id) { return; }
  let pixel = pixelOf(id);
  var link = openQueue(pixel);
  if link == 0u { return; }
  var seen = admittedTally[pixel.inFrame];
  var behind = merged[pixel.inBand];
  for (var step = 0u; step < STRIDE && link != 0u; step++) {
    let fragment = advance(&link);
    let spare = insertNearest(pixel.inBand * K, seen, fragment);
    if seen >= K {
      let color = colorOf(spare);
      let layer = color.a * vec4f(color.rgb, 1.0);
      // A fragment that lost its slot was the front of the last layer; any other goes behind that.
      behind = select(over(layer, behind), over(behind, layer), spare.y == fragment.y);
    }
    seen++;
  }
  admittedTally[pixel.inFrame] = seen;
  merged[pixel.inBand] = behind;
  closeQueue(pixel, link);
}
