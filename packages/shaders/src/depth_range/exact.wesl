import package::common::nearness::flip;
import package::common::surface::surfaceAt;
import package::common::varyings::Varyings;

@if(ATOMICS) var<storage, read_write> ends: array<atomic<u32>>;

@if(ATOMICS) @fragment
fn main(in: Varyings) {
  let surface = surfaceAt(in);
  if !surface.visible { return; }
  atomicMax(&ends[2u * surface.pixel.inFrame], bitcast<u32>(flip(surface.depth)));
  atomicMax(&ends[2u * surface.pixel.inFrame + 1u], bitcast<u32>(surface.depth));
}

@if(!ATOMICS) @fragment
fn main(in: Varyings) -> @location(0) vec2f {
  let surface = surfaceAt(in);
  return select(vec2f(), vec2f(flip(surface.depth), surface.depth), surface.visible);
}
