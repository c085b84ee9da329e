// The critical section. A fragment adds a step, and dims all behind it. If there are then k + 1, the
// one goes whose removal takes least from the area under the staircase: the step before it falls to
// its level, so visibility is only ever underestimated.

import package::adaptive_transparency::steps::{K, Step, admittedTally, steps};
import package::common::fragment::{Fragment, Key, colorOf, nearer};
import package::common::view::{GROUP_HEIGHT, GROUP_WIDTH, outsideBand, pixelOf};
import package::linked_list::list::{STRIDE, advance};
import package::linked_list::queue::{closeQueue, openQueue};

var<private> stairs: array<Step, K + 1u>;

fn insert(count: u32, fragment: Fragment) {
  let passed = 1.0 - colorOf(fragment).a;
  var at = count;
  var through = 1.0;
  for (; at > 0u; at--) {
    let before = stairs[at - 1u];
    if !nearer(fragment.xy, Key(before.depth, before.rank)) {
      through = before.through;
      break;
    }
    stairs[at] = Step(before.depth, before.rank, before.through * passed);
  }
  stairs[at] = Step(fragment.x, fragment.y, through * passed);
}

fn compress() {
  var least = 1u;
  var leastArea = 2.0;
  for (var i = 1u; i <= K; i++) {
    let width = bitcast<f32>(stairs[i].depth) - bitcast<f32>(stairs[i - 1u].depth);
    let area = width * (stairs[i - 1u].through - stairs[i].through);
    least = select(least, i, area < leastArea);
    leastArea = min(leastArea, area);
  }
  stairs[least - 1u].through = stairs[least].through;
  for (var i = least; i < K; i++) { stairs[i] = stairs[i + 1u]; }
}

@compute @workgroup_size(GROUP_WIDTH, GROUP_HEIGHT)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if outsideBand(id) { return; }
  let pixel = pixelOf(id);
  var link = openQueue(pixel);
  if link == 0u { return; }
  let first = pixel.inBand * K;
  var seen = admittedTally[pixel.inFrame];
  for (var i = 0u; i < min(seen, K); i++) { stairs[i] = steps[first + i]; }
  // A fragment takes three loops over the steps.
  for (var taken = 0u; taken < STRIDE / 3u && link != 0u; taken++) {
    insert(min(seen, K), advance(&link));
    if seen >= K { compress(); }
    seen++;
  }
  for (var i = 0u; i < min(seen, K); i++) { steps[first + i] = stairs[i]; }
  admittedTally[pixel.inFrame] = seen;
  closeQueue(pixel, link);
}
