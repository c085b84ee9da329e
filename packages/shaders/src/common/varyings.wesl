struct Varyings {
  // Invariant, so that every pass over the geometry makes the same fragments.
  @builtin(position) @invariant position: vec4f,
  // The triangle's plane in view space: dot(plane.xyz, p) = plane.w.
  @if(!INDEXED) @location(0) @interpolate(flat, either) plane: vec4f,
  @if(!INDEXED) @location(1) viewZ: f32,
  // The triangle's number in the scene, its style's flags, the bits of its opacity, and its part.
  @if(PAINTED) @location(2) @interpolate(flat, either) marks: vec4u,
  // In view space, on the side that faces the eye; if INDEXED, on the front.
  @if(SHADED) @location(3) normal: vec3f,
  @if(COLORED) @location(4) color: vec4f,
  @if(TEXTURED) @location(5) uvs: vec4f,
  // The style's colour; and its emissive light, then its alpha cutoff.
  @if(PAINTED) @location(6) @interpolate(flat, either) tint: vec4f,
  @if(PAINTED) @location(7) @interpolate(flat, either) glow: vec4f,
  @if(FRAGMENT_STAGE) @builtin(front_facing) front: bool,
}
