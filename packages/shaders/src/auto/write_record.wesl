// Makes the record of auto/record.wesl for a picked triangle.

import constants::LAYER;
import package::auto::cells::{OPAQUE_NODE, RECORD_SHIFT};
import package::auto::corners::{Corners, cornersAt, cornersOf};
import package::auto::record::Ramp;
import package::common::project::{SNAP_STEPS, planeInView, rotateToView, towardsEye};
import package::common::view::view;
import package::scene::instance::{Instance, instanceOf, placeNormal, placePlane};
import package::scene::stroke::{Stroke, halfOf, normalsOfHalf, strokeOf};
import package::scene::style::{flagsOf, hasFlag};
import package::scene::table::{Triangle, partAt, planeAt, rankOf, texelOf, triangleAt};

// Read as a sampled texture, since a stage may bind only four storage textures.
var picks: texture_2d<u32>;
var newRecords: texture_storage_2d<rgba32uint, write>;

struct Pick {
  place: u32,
  part: u32,
  record: u32,
  instance: Instance,
  triangle: Triangle,
  @if(STROKES) stroke: Stroke,
  @if(STROKES) half: u32,
}

// A pick is a stroke's first triangle, its second, or both of a small point's.
const SECOND_HALF = 1u;
const BOTH_HALVES = 2u;

fn pickAt(slot: u32) -> Pick {
  let words = textureLoad(picks, texelOf(slot), 0);
  let instance = instanceOf(words.y);
  let triangle = triangleAt(words.x, instance.mirrored);
  @if(STROKES) {
    let stroke = strokeOf(instance, triangle, words.x, flagsOf(words.y));
    return Pick(words.x, words.y, words.z, instance, triangle, stroke, words.w);
  }
  @else { return Pick(words.x, words.y, words.z, instance, triangle); }
}

fn cornersOfPick(pick: Pick) -> Corners {
  @if(STROKES) { return cornersAt(halfOf(pick.stroke, pick.half == SECOND_HALF)); }
  @else { return cornersOf(pick.instance, pick.triangle); }
}

// In view space. The normals, one for each corner, are on the side that faces the eye.
struct Face {
  plane: vec4f,
  normals: mat3x3f,
}

fn faceOf(pick: Pick, corners: Corners) -> Face {
  @if(STROKES) { return Face(pick.stroke.plane, normalsOfHalf(pick.stroke, pick.half == SECOND_HALF)); }
  @else {
    let plane = placePlane(pick.instance, planeAt(pick.place), corners.inMesh);
    let inView = planeInView(plane);
    let turned = pick.triangle.turned;
    return Face(inView, towardsEye(inView) * mat3x3f(
      rotateToView(placeNormal(pick.instance, corners.normals.x, turned, plane)),
      rotateToView(placeNormal(pick.instance, corners.normals.y, turned, plane)),
      rotateToView(placeNormal(pick.instance, corners.normals.z, turned, plane)),
    ));
  }
}

// What its nodes begin with, but for their masks.
fn entryOf(pick: Pick) -> u32 {
  let opaque = select(OPAQUE_NODE, 0u, hasFlag(flagsOf(pick.part), LAYER));
  return (pick.record << RECORD_SHIFT) | opaque;
}

// The ramps of the second and third corners' shares, each over the perspective divisor, and the
// ramp of one over that divisor.
struct Shares {
  second: vec3f,
  third: vec3f,
  all: vec3f,
}

// For corners in front of the near plane, given in steps from the origin.
fn sharesOf(x: vec3f, y: vec3f, area: f32, z: vec3f) -> Shares {
  let nearness = select(vec3f(1.0), 1.0 / z, view.perspective > 0.0);
  let second = vec3f(y.z - y.x, x.x - x.z, 0.0) / area;
  let third = vec3f(y.x - y.y, x.y - x.x, 0.0) / area;
  let b = vec3f(second.xy * SNAP_STEPS, -dot(second.xy, vec2f(x.x, y.x)));
  let c = vec3f(third.xy * SNAP_STEPS, -dot(third.xy, vec2f(x.x, y.x)));
  let all = vec3f(0.0, 0.0, nearness.x) + b * (nearness.y - nearness.x) + c * (nearness.z - nearness.x);
  return Shares(b * nearness.y, c * nearness.z, all);
}

// From the first corner on, so that what is the same at all three stays exact.
fn rampOf(shares: Shares, values: vec3f) -> vec3f {
  return shares.all * values.x + shares.second * (values.y - values.x) + shares.third * (values.z - values.x);
}

fn putRamp(address: u32, ramp: vec3f, word: u32) {
  textureStore(newRecords, texelOf(address), vec4u(bitcast<vec3u>(ramp), word));
}

fn distanceOf(corners: Corners, shares: Shares, origin: vec2i) -> Ramp {
  return Ramp(select(rampOf(shares, corners.z), shares.all, view.perspective > 0.0), u32(origin.x | (origin.y << 16u)));
}

fn writeRecord(pick: Pick, corners: Corners, shares: Shares, distance: Ramp, front: bool) {
  let face = faceOf(pick, corners);
  let normals = transpose(face.normals);
  // The normal's length does not matter, but it must stay far from zero.
  let size = select(1.0, max(corners.z.x, max(corners.z.y, corners.z.z)), view.perspective > 0.0);

  textureStore(newRecords, texelOf(pick.record), bitcast<vec4u>(face.plane));
  putRamp(pick.record + 1u, distance.ramp, distance.word);
  putRamp(pick.record + 2u, size * rampOf(shares, normals[0]), distance.word);
  let number = rankOf(pick.triangle, partAt(pick.part));
  putRamp(pick.record + 3u, size * rampOf(shares, normals[1]), number);
  putRamp(pick.record + 4u, size * rampOf(shares, normals[2]), 2u * pick.part + u32(front));
  @if(PAINTED) {
    var second = shares.second;
    var third = shares.third;
    // A stroke has two vertices, and the last corner of its second half is back at the first.
    @if(STROKES) {
      let span = pick.stroke.span;
      second = rampOf(shares, vec3f(span, select(span.y, span.x, pick.half == SECOND_HALF)));
      third = vec3f();
    }
    putRamp(pick.record + 5u, second, pick.place);
    putRamp(pick.record + 6u, third, u32(pick.instance.mirrored));
  }
}
