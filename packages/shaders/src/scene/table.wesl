// The scene on the GPU: one array of texels, in sections that `view.starts` locates, as
// frame/table-layout.ts lays them out. It is a storage texture because adapters bind few storage
// buffers, and because llvmpipe reads one forty times as fast as a buffer.

import constants::{ROW_BITS, STYLE_TEXELS, PART_TEXELS};
import package::common::view::view;

var sceneTable: texture_storage_2d<rgba32uint, read>;

// Where an entry lies in any texture that holds an array.
fn texelOf(index: u32) -> vec2u {
  return vec2u(index & ((1u << ROW_BITS) - 1u), index >> ROW_BITS);
}

fn wordsAt(index: u32) -> vec4u {
  return textureLoad(sceneTable, texelOf(index));
}

fn floatsAt(index: u32) -> vec4f {
  return bitcast<vec4f>(wordsAt(index));
}

// A part's triangles and clusters are numbered through the scene, and its mesh's through the table.
struct Part {
  firstTriangle: u32,
  firstCluster: u32,
  meshTriangle: u32,
  meshCluster: u32,
}

// The part's own texel, which those of its transform follow.
fn partTexel(part: u32) -> u32 {
  return view.starts.parts + PART_TEXELS * part;
}

fn partAt(part: u32) -> Part {
  let words = wordsAt(partTexel(part));
  return Part(words.x, words.y, words.z, words.w);
}

// For every 32 numbers, a section has the part before them and a bit for each that begins a part.
fn partOfNumber(start: u32, number: u32) -> u32 {
  let words = wordsAt(start + (number >> 6u));
  let half = select(words.xy, words.zw, (number & 32u) != 0u);
  return half.x + countOneBits(half.y << (31u - (number & 31u)));
}

fn partOfTriangle(number: u32) -> u32 {
  return partOfNumber(view.starts.partsByTriangle, number);
}

fn partOfCluster(number: u32) -> u32 {
  return partOfNumber(view.starts.partsByCluster, number);
}

// What a section adds has the id of the part that it was cut from.
fn idOf(part: u32) -> u32 {
  return wordsAt(partTexel(part) + 8u).w;
}

fn styleTexel(part: u32) -> u32 {
  return view.starts.styles + STYLE_TEXELS * part;
}

// Whether a section takes a triangle of a part that is PARTLY_REMOVED.
fn isRemoved(number: u32) -> bool {
  let four = wordsAt(view.starts.removed + (number >> 7u));
  let two = select(four.xy, four.zw, (number & 64u) != 0u);
  return ((select(two.x, two.y, (number & 32u) != 0u) >> (number & 31u)) & 1u) != 0u;
}

// Neighbouring triangles, which have the places from `first` on. The box is in the mesh's space.
struct Cluster {
  centre: vec3f,
  half: vec3f,
  first: u32,
  count: u32,
}

fn clusterAt(number: u32, part: u32) -> Cluster {
  let own = partAt(part);
  let at = view.starts.clusters + 2u * (number - own.firstCluster + own.meshCluster);
  let centre = wordsAt(at);
  let half = wordsAt(at + 1u);
  return Cluster(bitcast<vec3f>(centre.xyz), bitcast<vec3f>(half.xyz), centre.w, half.w);
}

// Triangles are kept cluster by cluster. This finds one by its number among those stored.
fn placeOf(stored: u32) -> u32 {
  let four = wordsAt(view.starts.places + (stored >> 2u));
  let two = select(four.xy, four.zw, (stored & 2u) != 0u);
  return select(two.x, two.y, (stored & 1u) != 0u);
}

struct Triangle {
  vertices: vec3u,
  stored: u32,
  // Whether the file has its normals on its back.
  turned: bool,
}

fn triangleAt(place: u32, mirrored: bool) -> Triangle {
  let words = wordsAt(view.starts.triangles + place);
  return Triangle(select(words.xyz, words.xzy, mirrored), words.w >> 1u, (words.w & 1u) != 0u);
}

// The number that it breaks ties by: its own in the scene, or that of the one that it was cut from.
fn rankOf(triangle: Triangle, part: Part) -> u32 {
  return (triangle.stored - part.meshTriangle + part.firstTriangle) & 0x3fffffffu;
}

// A segment has no plane. In its place are the vertices that its line goes on to, or its own.
fn jointsAt(place: u32) -> vec2u {
  return wordsAt(view.starts.planes + place).xy;
}

// Its unit normal, and its distance from the mesh's origin.
fn planeAt(place: u32) -> vec4f {
  return floatsAt(view.starts.planes + place);
}

struct Vertex {
  position: vec3f,
  // A point of an unfolded octahedron, or NO_NORMAL.
  normal: u32,
}

const NO_NORMAL = 0x80008000u;

fn vertexAt(vertex: u32) -> Vertex {
  let words = wordsAt(view.starts.vertices + vertex);
  return Vertex(bitcast<vec3f>(words.xyz), words.w);
}

fn positionsOf(triangle: Triangle) -> mat3x3f {
  let at = triangle.vertices;
  return mat3x3f(vertexAt(at.x).position, vertexAt(at.y).position, vertexAt(at.z).position);
}

// Not of unit length.
fn unfoldNormal(packed: u32) -> vec3f {
  let xy = vec2f(vec2i(bitcast<i32>(packed << 16u), bitcast<i32>(packed)) >> vec2u(16u));
  let z = 32767.0 - abs(xy.x) - abs(xy.y);
  let below = min(z, 0.0);
  return vec3f(xy + select(vec2f(-below), vec2f(below), xy >= vec2f()), z);
}

fn colorAt(vertex: u32) -> vec4f {
  return floatsAt(view.starts.colors + vertex);
}

fn uvsAt(vertex: u32) -> vec4f {
  return floatsAt(view.starts.uvs + vertex);
}
