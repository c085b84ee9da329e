import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join, posix, resolve } from 'node:path';
import { builtInScenes } from '@pellucid/core';
import { sideFilesOf } from '@pellucid/core/formats';
import type { FileOnDisk, SingleSource } from '@pellucid/server';

type Warn = (message: string) => void;

const statOf = (location: string) => stat(location).catch(() => undefined);

const fold = (name: string) => name.normalize('NFC').toLowerCase();

/** Finds files under one folder, in another letter case if need be, as models from Windows need. */
class Finder {
  readonly #folder: string;
  /** Each folder is listed once: its names as they are, and by their folded forms. */
  readonly #listings = new Map<string, { names: Set<string>; folded: Map<string, string> }>();

  constructor(folder: string) {
    this.#folder = folder;
  }

  async locate(path: string): Promise<string | undefined> {
    let location = this.#folder;
    for (const segment of path.split('/')) {
      const { names, folded } = this.#listings.get(location) ?? (await this.#list(location));
      const name = names.has(segment) ? segment : folded.get(fold(segment));
      if (name === undefined) return undefined;
      location = join(location, name);
    }
    return (await statOf(location))?.isFile() ? location : undefined;
  }

  async #list(folder: string) {
    const names: string[] = await readdir(folder).catch(() => []);
    const folded = new Map(names.toReversed().map((name) => [fold(name), name]));
    const listing = { names: new Set(names), folded };
    this.#listings.set(folder, listing);
    return listing;
  }
}

/** The model and all that it names, directly or not. Nothing outside its folder is read. */
async function gather(model: string, finder: Finder, warn: Warn): Promise<FileOnDisk[]> {
  const files = new Map([[model, { path: basename(model), location: model }]]);
  for (const { path: from, location: fromLocation } of files.values()) {
    for (const name of sideFilesOf({ path: from, bytes: await readFile(fromLocation) })) {
      const path = posix.join(posix.dirname(from), name);
      const location = (await finder.locate(path)) ?? (await finder.locate(posix.basename(path)));
      if (location === undefined && path.startsWith('../')) {
        warn(`${path} is outside the model's folder and is not read; zip a folder that holds both`);
      }
      if (location !== undefined && !files.has(location)) files.set(location, { path, location });
    }
  }
  return [...files.values()];
}

/** A command is short-lived, and the models of one folder share its listings. */
const finders = new Map<string, Finder>();

function finderOf(folder: string): Finder {
  const finder = finders.get(folder) ?? new Finder(folder);
  finders.set(folder, finder);
  return finder;
}

/** What the MODEL argument names: a file if there is one, or else a built-in scene. */
export async function modelSource(model: string, warn: Warn): Promise<SingleSource> {
  const found = await statOf(model);
  if (found?.isFile()) {
    const file = resolve(model);
    return { kind: 'files', id: model, files: await gather(file, finderOf(dirname(file)), warn) };
  }
  const builtIns = builtInScenes.map(({ id }) => id);
  if (builtIns.includes(model)) return { kind: 'built-in', id: model };
  if (found) throw new Error(`${model} is not a file; name a model file or a zip`);
  throw new Error(`there is no file ${model}, nor such a built-in scene (${builtIns.join(', ')})`);
}
