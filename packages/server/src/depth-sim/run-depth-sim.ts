import type { Bitmap, DepthSimResult, ValidDepthSimRequest } from '@pellucid/core';
import type { DepthSimulation } from '@pellucid/core/depth-sim';
import sharp from 'sharp';
import { askThread, type ThreadOptions } from '../ask-thread.ts';
import { depthSimThreadEntry } from '../child-entries.ts';
import type { PackedScene } from '../import/packed-scene.ts';
import { type Parsers, withParsers } from '../import/parsers.ts';
import type { SingleSource } from '../import/source.ts';

export interface DepthSimOrder {
  source: SingleSource;
  request: ValidDepthSimRequest;
}

export interface ThreadInput {
  packed: PackedScene;
  request: ValidDepthSimRequest;
}

export interface ThreadOutput {
  simulation: DepthSimulation;
  /** From loading the model. */
  warnings: string[];
}

async function toBase64Png({ data, width, height }: Bitmap): Promise<string> {
  const image = sharp(data, { raw: { width, height, channels: 4 } });
  return (await image.png().toBuffer()).toString('base64');
}

/** Simulates depth culling off the event loop. Rejects with the signal's reason when aborted. */
export async function runDepthSim(
  { source, request }: DepthSimOrder,
  options: ThreadOptions & { parsers?: Parsers } = {},
): Promise<{ result: DepthSimResult; warnings: string[] }> {
  const read = (parsers: Parsers) => parsers.readPacked(source, options.signal);
  const packed = await (options.parsers ? read(options.parsers) : withParsers(read));
  const input: ThreadInput = { packed, request };
  const activity = 'simulating the model';
  const task = { entry: depthSimThreadEntry, input, activity, handOver: packed };
  const { simulation, warnings } = await askThread<ThreadOutput>(task, options);
  const encoding = simulation.pictures?.map(async ({ name, bitmap }) => ({
    name,
    image: await toBase64Png(bitmap),
  }));
  const pictures = encoding && (await Promise.all(encoding));
  return { result: { ...simulation, pictures }, warnings };
}
