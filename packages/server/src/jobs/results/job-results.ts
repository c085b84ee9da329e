import { setImmediate } from 'node:timers/promises';
import { builtInScenes, type Job, type JobFrame, type ValidJobRequest } from '@pellucid/core';
import type { SceneLibrary } from '../../scene-library.ts';
import type { ImageKind } from '../describe-frame.ts';
import type { Jobs, LocatedFrame } from '../jobs.ts';
import { archivePaths } from './file-names.ts';
import { methodLabel, viewLabel } from './labels.ts';

/** A frame, with the names that it goes by in every kind of result. */
export interface NamedFrame extends LocatedFrame {
  sceneName: string;
  view: string;
  method: string;
  /** Its pictures in the archive; null unless it succeeded. */
  paths: ReturnType<typeof archivePaths> | null;
}

/** What the CSV, the report and the archive are written from. */
export interface JobResults {
  job: Job;
  request: ValidJobRequest;
  title: string;
  first: JobFrame;
  /** By the scenes' ids. */
  sceneNames: Map<string, string>;
  /** Throws `not-found` past the last. */
  frame(index: number): NamedFrame;
  /** Every frame as it is now, read a page at a time. */
  frames(): AsyncGenerator<NamedFrame>;
}

/** A frame as a report takes it. */
export type ShownFrame = Omit<NamedFrame, 'error'> & { error: string | null };

export async function* shownFrames(results: JobResults): AsyncGenerator<ShownFrame> {
  for await (const frame of results.frames())
    yield { ...frame, error: frame.error?.detail ?? null };
}

/** A built-in scene goes by its id, and so does an upload that has been deleted since. */
async function nameScene(id: string, scenes: SceneLibrary): Promise<string> {
  if (builtInScenes.some((scene) => scene.id === id)) return id;
  return (await scenes.describe(id).catch(() => undefined))?.name ?? id;
}

/** Uploads go by their file names, with their ids where two have the same name. */
async function nameScenes({ base, axes }: ValidJobRequest, scenes: SceneLibrary) {
  const ids = [...new Set((axes.scene ?? [base.scene]).map(String))];
  const names = await Promise.all(ids.map((id) => nameScene(id, scenes)));
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  const isShared = (name: string) => counts.get(name) !== 1;
  return new Map(names.map((name, i) => [ids[i], isShared(name) ? `${name} (${ids[i]})` : name]));
}

/** Throws `not-found`, so that a route can refuse before it starts to stream. */
export async function openResults(
  jobs: Jobs,
  scenes: SceneLibrary,
  id: string,
): Promise<JobResults> {
  const job = jobs.get(id);
  const request = jobs.request(id);
  const sceneNames = await nameScenes(request, scenes);

  function named(frame: LocatedFrame): NamedFrame {
    const sceneName = sceneNames.get(frame.request.scene) ?? frame.request.scene;
    const method = methodLabel(frame, request);
    const label = `${sceneName.slice(0, 20)} ${method}`;
    const paths = frame.image ? archivePaths(frame, job.frames.total, label) : null;
    return { ...frame, sceneName, view: viewLabel(frame, sceneName), method, paths };
  }

  return {
    job,
    request,
    title: job.name ?? `Job ${id}`,
    first: jobs.frame(id, 0),
    sceneNames,
    frame(index) {
      const frame = jobs.frame(id, index);
      const pathOf = (kind: ImageKind) => jobs.locateImage(id, index, kind).path;
      const errorImage = frame.errorImage && pathOf('errorImage');
      return named({
        ...frame,
        files: frame.image ? { image: pathOf('image'), errorImage } : null,
      });
    },
    async *frames() {
      for (const page of jobs.pages(id)) {
        yield* page.map(named);
        // Pages are read synchronously, so other requests need their turn in between.
        await setImmediate();
      }
    },
  };
}
