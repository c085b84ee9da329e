// How one pass hands work to the next without the CPU: a count of items, behind the arguments of
// the indirect dispatch that will take them.

import constants::{LANES, WORKGROUP};

// As the pass that fills it binds it. It starts as (0, LANES, 1, 0).
struct OpenQueue {
  groups: atomic<u32>,
  lanes: u32,
  layers: u32,
  count: atomic<u32>,
}

struct Queue {
  groups: vec3u,
  count: u32,
}

// Makes room for some items, of which a workgroup will take `perGroup`, and gives the first's index.
// No more than `room` are dispatched.
fn enqueue(queue: ptr<storage, OpenQueue, read_write>, items: u32, perGroup: u32, room: u32) -> u32 {
  let first = atomicAdd(&(*queue).count, items);
  atomicMax(&(*queue).groups, (min(first + items, room) + perGroup * LANES - 1u) / (perGroup * LANES));
  return first;
}

struct Invocation {
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) index: u32,
}

// Numbers the invocations of a dispatch that is LANES high. llvmpipe gives each thread some of its
// rows, so the rows take turns along the queue, in runs long enough not to share their cells.
fn numberOf(invocation: Invocation) -> u32 {
  const RUN = 8u;
  let id = invocation.group;
  let inRuns = (id.x / RUN * LANES + id.y) * RUN + id.x % RUN;
  let whole = id.x < invocation.groups.x / RUN * RUN;
  return select(id.x * LANES + id.y, inRuns, whole) * WORKGROUP + invocation.index;
}
