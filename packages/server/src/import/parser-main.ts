// A parser process. It turns files into a scene, so that a reader that hangs, crashes or takes all
// memory harms nothing else.
import { writeFile } from 'node:fs/promises';
import { describeScene } from '@pellucid/core';
import { answerCalls } from '../process/answer-calls.ts';
import { packScene, piecesOf, sizesOf } from './packed-scene.ts';
import type { ParserCalls } from './parser-calls.ts';
import { readScene } from './read-scene.ts';

let pieces: Generator<Uint8Array, undefined> | undefined;

const watchdog = answerCalls<ParserCalls>({
  async parse({ source, memoryBytes }) {
    watchdog.limitMemory(memoryBytes);
    try {
      const scene = await readScene(source);
      const packed = packScene(scene);
      pieces = piecesOf(packed);
      return { summary: describeScene(scene), sizes: sizesOf(packed) };
    } finally {
      watchdog.limitMemory();
    }
  },
  piece: async () => pieces?.next().value,
  async drop() {
    pieces = undefined;
    return undefined;
  },
});

// If the machine runs out of memory, Linux is to end this process before any other.
if (process.platform === 'linux') writeFile('/proc/self/oom_score_adj', '1000').catch(() => {});
