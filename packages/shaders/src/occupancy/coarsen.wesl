// Makes the level band.args.x of the pyramid from the one below.

import package::common::view::{GROUP_HEIGHT, GROUP_WIDTH, band};
import package::occupancy::reaches::{reachAt, reachTexel, reaches};

@compute @workgroup_size(GROUP_WIDTH, GROUP_HEIGHT)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let below = band.args.x - 1u;
  let end = (band.size - 1u) >> vec2u(below);
  let a = 2u * id.xy;
  if any(a > end) { return; }
  let b = min(a + 1u, end);
  let width = band.size.x;
  let upper = max(reachAt(width, below, a), reachAt(width, below, vec2u(b.x, a.y)));
  let lower = max(reachAt(width, below, b), reachAt(width, below, vec2u(a.x, b.y)));
  textureStore(reaches, reachTexel(width, below + 1u, id.xy), vec4f(max(upper, lower)));
}
