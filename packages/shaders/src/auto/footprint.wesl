// Where a cluster can have fragments, and which slice it is of.

import constants::DEPTH_BINS;
import package::auto::cells::{CELL_PIXELS, sweep};
import package::common::project::pointInView;
import package::common::surface::{leewayAt, nearestDepthAt};
import package::common::view::{sceneDepth, view};
import package::scene::instance::{instanceOf, placePoint, reachAlong};
import package::scene::stroke::{liftOf, widthOf};
import package::scene::style::flagsOf;
import package::scene::table::Cluster;

struct Footprint {
  // The band's cells that it may touch, which are out of order if there are none.
  first: vec2i,
  last: vec2i,
  depth: f32,
}

fn footprintOf(cluster: Cluster, part: u32) -> Footprint {
  let instance = instanceOf(part);
  let centre = pointInView(placePoint(instance, cluster.centre));
  // The slack covers rounding, which at high zoom can exceed a pixel.
  let reach = 1e-5 * (1.0 + abs(centre)) + vec3f(
    reachAlong(instance, cluster.half, view.right),
    reachAlong(instance, cluster.half, view.up),
    reachAlong(instance, cluster.half, view.forward),
  );
  let low = centre - reach;
  let high = centre + reach;
  let nearest = max(low.z, view.near);
  let w = select(vec2f(1.0), vec2f(nearest, max(high.z, nearest)), view.perspective > 0.0);
  let a = (min(low.xy / w.x, low.xy / w.y) - view.rayOffset) / view.rayScale;
  let b = (max(high.xy / w.x, high.xy / w.y) - view.rayOffset) / view.rayScale;
  // Snapping moves a corner by less than this.
  var slack = 0.0625;
  var front = nearest;
  @if(STROKES) {
    let flags = flagsOf(part);
    slack += 2.0 * widthOf(flags);
    front = max(nearest - 0.5 * liftOf(flags) * leewayAt(nearest), 0.0);
  }
  let first = vec2i(floor(clamp((min(a, b) - slack) / CELL_PIXELS, vec2f(-1.0), vec2f(1e5))));
  let last = vec2i(floor(clamp((max(a, b) + slack) / CELL_PIXELS, vec2f(-1.0), vec2f(1e5))));
  let shown = select(vec2i(-1), min(last, sweep.last), high.z >= view.near);
  return Footprint(max(first, sweep.first), shown, nearestDepthAt(front));
}

fn isInBand(footprint: Footprint) -> bool {
  return all(footprint.first <= footprint.last);
}

fn isWanted(flags: u32) -> bool {
  return (flags & (sweep.wanted | sweep.unwanted)) == sweep.wanted;
}

fn binOf(footprint: Footprint) -> u32 {
  return u32(i32(sceneDepth(footprint.depth) * (DEPTH_BINS - 1)));
}
