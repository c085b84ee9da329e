// A fragment's depth and colour, from its triangle's record. Positions are in pixels.

import package::auto::cells::{Points, pointsOf, positionOf};
import package::auto::record::{Ramp, fromOrigin, isFront, numberInScene, partOf, planeOf, rampAt, viewZOf};
import package::common::material::{Paint, Uvs, applyTextures, layerOf, light, tinted};
import package::common::surface::depthOf;
import package::common::view::view;
import package::effects::blend::Layer;
import package::scene::style::{finishOf, paintOf};
import package::scene::table::{colorAt, triangleAt, uvsAt};

// Every depth is worked out by this one function, so that all passes agree on its bits.
fn depthFrom(plane: vec4f, distance: Ramp, position: vec2f) -> f32 {
  return depthOf(plane, position, viewZOf(dot(distance.ramp, fromOrigin(distance.word, position))));
}

fn depthsAt(record: u32, points: Points) -> vec4f {
  let plane = planeOf(record);
  let distance = rampAt(record + 1u);
  return vec4f(
    depthFrom(plane, distance, vec2f(points.x.x, points.y.x)),
    depthFrom(plane, distance, vec2f(points.x.y, points.y.y)),
    depthFrom(plane, distance, vec2f(points.x.z, points.y.z)),
    depthFrom(plane, distance, vec2f(points.x.w, points.y.w)),
  );
}

// The bits of a depth, which order as it does; then a rank, so that the later triangle is on top.
alias Key = vec2i;

const NO_KEY = Key(0x7fffffff, 0);

fn depthAt(record: u32, position: vec2f) -> f32 {
  return depthFrom(planeOf(record), rampAt(record + 1u), position);
}

fn keyAt(record: u32, position: vec2f) -> Key {
  return Key(bitcast<i32>(depthAt(record, position)), -i32(numberInScene(record)));
}

fn isNearer(a: Key, b: Key) -> bool {
  return (a.x < b.x) | ((a.x == b.x) & (a.y < b.y));
}

// The second and third corners' shares.
fn sharesAt(record: u32, position: vec2f) -> vec2f {
  let distance = rampAt(record + 1u);
  let at = fromOrigin(distance.word, position);
  let w = select(1.0, 1.0 / dot(distance.ramp, at), view.perspective > 0.0);
  return w * vec2f(dot(rampAt(record + 5u).ramp, at), dot(rampAt(record + 6u).ramp, at));
}

// A scene of one part has its style fetched once.
var<private> onlyPaint: Paint;

fn beginShading() {
  @if(ONE_PART) { onlyPaint = paintOf(0u); }
}

fn paintAt(record: u32, position: vec2f) -> Paint {
  let part = partOf(record);
  @if(ONE_PART) var paint = onlyPaint;
  @if(!ONE_PART) var paint = paintOf(part);
  paint.position = position;
  @if(PBR) { paint.front = isFront(record); }
  @if(TEXTURED && NORMAL_MAP) {
    paint.place = rampAt(record + 5u).word;
    paint.placedBy = part;
  }
  @if(PAINTED) let vertices = triangleAt(rampAt(record + 5u).word, rampAt(record + 6u).word != 0u).vertices;
  @if(PAINTED) let shares = sharesAt(record, position);
  @if(COLORED) {
    let first = colorAt(vertices.x);
    paint.color = tinted(paint, first + mat2x4f(colorAt(vertices.y) - first, colorAt(vertices.z) - first) * shares);
  }
  @if(TEXTURED) let first = uvsAt(vertices.x);
  @if(TEXTURED) {
    let sides = mat2x4f(uvsAt(vertices.y) - first, uvsAt(vertices.z) - first);
    let uvs = first + sides * shares;
    // As a render pass does, it compares with the other pixels of its 2x2 square.
    let towards = 1.0 - 2.0 * vec2f(vec2i(position) & vec2i(1));
    let across = sides * (sharesAt(record, position + vec2f(towards.x, 0.0)) - shares);
    let down = sides * (sharesAt(record, position + vec2f(0.0, towards.y)) - shares);
    applyTextures(&paint, Uvs(uvs, across, down));
  }
  return paint;
}

// False in the holes of an alpha mask.
fn existsAt(record: u32, position: vec2f) -> bool {
  @if(MASKED) { return paintAt(record, position).color.a >= finishOf(partOf(record)).alphaCutoff; }
  @else { return true; }
}

// Those of the covered points.
fn existAt(record: u32, points: Points, covered: vec4<bool>) -> vec4<bool> {
  @if(MASKED) {
    var mask = 0u;
    var point = 0u;
    loop {
      mask |= u32(existsAt(record, positionOf(points, point))) << point;
      point++;
      continuing { break if point == 4u; }
    }
    return covered & pointsOf(mask);
  }
  @else { return covered; }
}

fn normalAt(record: u32, position: vec2f) -> vec3f {
  let x = rampAt(record + 2u);
  return fromOrigin(x.word, position) * mat3x3f(x.ramp, rampAt(record + 3u).ramp, rampAt(record + 4u).ramp);
}

// Linear, with straight alpha.
fn shadeAt(record: u32, position: vec2f) -> vec4f {
  return light(paintAt(record, position), normalAt(record, position));
}

fn layerAt(record: u32, key: Key, position: vec2f) -> Layer {
  return layerOf(paintAt(record, position), normalAt(record, position), bitcast<f32>(key.x));
}
