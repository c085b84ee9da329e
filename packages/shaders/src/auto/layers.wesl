// Blends the layers of a cell's four points. Each fragment becomes one word, its rounded depth above
// its place in the list, and the words stream through the chains. Those fragments are shaded and
// blended, and the list streams again for the next few, until none is left or no more can show.

import constants::{MOST_NODES, MOST_ROUNDS};
import package::auto::cells::{OPAQUE_NODE, Points, RECORD_SHIFT, nodeAt, wordOf, pointsOf, positionOf};
import package::auto::chain::{Chain, Chains, NO_CHAINS, NO_WORD, chainOf, insert, takeFour};
import package::auto::fragment::{Key, NO_KEY, depthsAt, existAt, isNearer, keyAt, layerAt};
import package::auto::tallies::tallies;
import package::auto::walk::Walk;
import package::common::view::view;
import package::effects::blend::{Blend, Layer, eitherBlend, eitherLayer, isSaturated, noLayers, under};
import package::scene::table::texelOf;

const PLACES = MOST_NODES - 1u;

// The records of the list in hand, so that a place leads to its record. An invocation has a stretch
// of them, and takes another when a list is too long for it; so there are never more than nodes.
var listed: texture_storage_2d<r32uint, read_write>;
var<private> stretch: vec2u;

// There is a blend for each point, and a number for each in every vector.
struct Layers {
  x: Blend,
  y: Blend,
  z: Blend,
  w: Blend,
  // The word that was blended last.
  last: vec4u,
  // The fragments that there are, those in front of the opaque surface, and in all those blended.
  all: vec4u,
  inFront: vec4u,
  shown: u32,
  // Set if it took too many rounds, or if more than two words in a row had one depth.
  failed: bool,
}

fn blendOf(layers: Layers, point: u32) -> Blend {
  let odd = (point & 1u) != 0u;
  return eitherBlend(eitherBlend(layers.x, layers.y, odd), eitherBlend(layers.z, layers.w, odd), point >= 2u);
}

// Never zero, nor NO_WORD. A farther fragment gets a greater word, or one of the same depth.
fn wordsOf(depths: vec4f, place: u32) -> vec4u {
  const STEPS = f32(0xffffffffu / MOST_NODES - 4u);
  let shares = saturate((depths - view.depthSpan.x) * (1.0 / (view.depthSpan.y - view.depthSpan.x)));
  return (vec4u(vec4i(shares * STEPS)) + 1u) * MOST_NODES + place;
}

fn gather(layers: ptr<function, Layers>, head: u32, points: Points, found: Walk) -> Chains {
  var chains = NO_CHAINS;
  var all = vec4u();
  var inFront = vec4u();
  var at = head;
  var place = 0u;
  loop {
    let node = nodeAt(at);
    let record = node.entry >> RECORD_SHIFT;
    textureStore(listed, texelOf(stretch.x + place), vec4u(record));
    let depths = depthsAt(record, points);
    let isLayer = (at != 0u) & ((node.entry & OPAQUE_NODE) == 0u);
    var shows = existAt(record, points, pointsOf(select(0u, node.entry & points.mask, isLayer)));
    @if(OPAQUE) {
      all += vec4u(shows);
      shows &= depths <= found.limits;
    }
    inFront += vec4u(shows);
    let words = wordsOf(depths, place);
    insert(&chains, select(vec4u(NO_WORD), words, shows & (words > (*layers).last)));
    at = node.next;
    place++;
    continuing { break if place >= found.nodes; }
  }
  @if(!OPAQUE) { all = inFront; }
  (*layers).all = all;
  (*layers).inFront = inFront;
  return chains;
}

fn haveOneDepth(a: u32, b: u32) -> bool {
  return (a ^ b) <= PLACES;
}

// One point's share of `Layers`.
struct Progress {
  blend: Blend,
  last: u32,
  shown: u32,
  failed: bool,
}

// A fragment whose word has the next one's depth is held back, for their exact keys to decide.
fn blendChain(start: Progress, words: Chain, beyond: u32, position: vec2f) -> Progress {
  var progress = start;
  var chain = words;
  var held: Layer;
  var heldKey = NO_KEY;
  var isDone = false;
  loop {
    var four = takeFour(&chain);
    let following = min(chain.a.x, beyond);
    loop {
      let word = four.x;
      four = vec4u(four.yzw, NO_WORD);
      let next = min(four.x, following);
      let isTied = haveOneDepth(word, next);
      let isHolding = heldKey.x != NO_KEY.x;
      // Half of a pair that the chain cuts in two waits for the next round.
      let takes = (word != NO_WORD) & !(isTied & (next == beyond) & !isHolding);
      let record = textureLoad(listed, texelOf(stretch.x + (word & PLACES))).x;
      let key = keyAt(record, position);
      let layer = layerAt(record, key, position);
      let isHeldFirst = isNearer(heldKey, key);

      let once = under(progress.blend, eitherLayer(layer, held, isHeldFirst), position);
      let twice = under(once, eitherLayer(held, layer, isHeldFirst), position);
      let isPair = isHolding & !isSaturated(once);
      if takes & !isTied {
        progress.blend = eitherBlend(once, twice, isPair);
        progress.shown += 1u + u32(isPair);
        progress.last = word;
      }
      progress.failed |= takes & isTied & isHolding;
      held = layer;
      heldKey = select(NO_KEY, key, takes & isTied);
      isDone = isSaturated(progress.blend) | progress.failed;
      continuing { break if four.x == NO_WORD || isDone; }
    }
    continuing { break if chain.a.x == NO_WORD || isDone; }
  }
  return progress;
}

fn blendLayers(head: u32, points: Points, found: Walk) -> Layers {
  if found.nodes > stretch.y { stretch = vec2u(atomicAdd(&tallies.stretches, found.nodes) + 1u, found.nodes); }
  var layers: Layers;
  layers.x = noLayers();
  layers.y = noLayers();
  layers.z = noLayers();
  layers.w = noLayers();
  layers.failed = found.isTooLong;
  var rounds = 0;
  loop {
    let chains = gather(&layers, head, points, found);
    var goesOn = false;
    var point = 0u;
    loop {
      let start = Progress(blendOf(layers, point), wordOf(layers.last, point), 0u, false);
      let beyond = wordOf(chains.beyond, point);
      let end = blendChain(start, chainOf(chains, point), beyond, positionOf(points, point));
      let isOpen = !isSaturated(end.blend);
      let own = vec4u(0u, 1u, 2u, 3u) == vec4u(point);
      layers.x = eitherBlend(layers.x, end.blend, own.x);
      layers.y = eitherBlend(layers.y, end.blend, own.y);
      layers.z = eitherBlend(layers.z, end.blend, own.z);
      layers.w = eitherBlend(layers.w, end.blend, own.w);
      layers.last = select(layers.last, vec4u(select(NO_WORD, end.last, isOpen)), own);
      layers.shown += end.shown;
      layers.failed |= end.failed;
      goesOn |= isOpen & (beyond != NO_WORD);
      point++;
      continuing { break if point == 4u; }
    }
    rounds++;
    layers.failed |= goesOn & (rounds == MOST_ROUNDS);
    continuing { break if !goesOn || layers.failed; }
  }
  return layers;
}
