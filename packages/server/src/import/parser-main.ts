// A parser process. It turns files into a scene, so that a reader that hangs, crashes or takes all
// memory harms nothing else.
import { writeFile } from 'node:fs/promises';
import { describeScene } from '@pellucid/core';
import { answerCalls } from '../process/answer-calls.ts';
import { keyOf, readersVersion, readKept, writeDraft } from './kept-conversion.ts';
import { type PackedScene, packScene, piecesOf, sizesOf, unpackScene } from './packed-scene.ts';
import type { ParserCalls, Progress } from './parser-calls.ts';
import { readScene } from './read-scene.ts';

/** Thousands of small models would otherwise each send a notice. */
const NOTICE_MS = 50;

/** Taken at the start, since an upgrade may replace the files under a running process. */
const version = readersVersion(process.argv[1]);

let held:
  | { packed: PackedScene; pieces: Iterator<Uint8Array, undefined>; key?: Buffer }
  | undefined;

function throttled(notify: (progress: Progress) => void) {
  let last = { stage: '', at: 0 };
  return (progress: Progress) => {
    if (progress.stage === last.stage && performance.now() - last.at < NOTICE_MS) return;
    last = { stage: progress.stage, at: performance.now() };
    notify(progress);
  };
}

const watchdog = answerCalls<ParserCalls>({
  async parse({ source, memoryBytes }, notify) {
    watchdog.limitMemory(memoryBytes);
    try {
      const start = process.cpuUsage();
      const place = source.kind === 'files' &&
        source.kept && { path: source.kept.path, key: keyOf(source, await version) };
      const kept = place ? await readKept(place.path, place.key) : undefined;
      const scene = kept ? unpackScene(kept) : await readScene(source, throttled(notify));
      const packed = kept ?? packScene(scene);
      held = { packed, pieces: piecesOf(packed), key: place ? place.key : undefined };
      const { user, system } = process.cpuUsage(start);
      const convertMs = kept ? 0 : (user + system) / 1000;
      return { summary: describeScene(scene), sizes: sizesOf(packed), convertMs };
    } finally {
      watchdog.limitMemory();
    }
  },
  async keep(draft) {
    if (!held?.key) throw new Error('there is no conversion to keep');
    await writeDraft(draft, held.key, held.packed);
    return undefined;
  },
  piece: async () => held?.pieces.next().value,
  async drop() {
    held = undefined;
    return undefined;
  },
});

// If the machine runs out of memory, Linux is to end this process before any other.
if (process.platform === 'linux') writeFile('/proc/self/oom_score_adj', '1000').catch(() => {});
