// The share of light that gets through some layers. It is kept as such, and not as their alpha, which
// near 1 has no digits left for faint layers. Its bits are kept so that all zeros stand for 1.

const ONE_BITS = 0x3f800000u;

fn throughOf(kept: u32) -> f32 {
  return bitcast<f32>(kept ^ ONE_BITS);
}

fn keepThrough(through: f32) -> u32 {
  return bitcast<u32>(through) ^ ONE_BITS;
}

fn throughsOf(kept: vec4u) -> vec4f {
  return bitcast<vec4f>(kept ^ vec4u(ONE_BITS));
}

fn keepThroughs(through: vec4f) -> vec4u {
  return bitcast<vec4u>(through) ^ vec4u(ONE_BITS);
}
