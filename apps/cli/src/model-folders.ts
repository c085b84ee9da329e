import { readdir, stat } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import { builtInScenes } from '@pellucid/core';
import { MODEL_EXTENSIONS } from '@pellucid/core/format-list';

export interface ListedModel {
  /** A file's path, or whatever else was typed. */
  model: string;
  /** Its path below the folder that was named, or else its name. */
  name: string;
}

const EXTENSIONS = new Set([...MODEL_EXTENSIONS, 'zip'].map((extension) => `.${extension}`));

const inOrder = new Intl.Collator('en', { numeric: true }).compare;

export const isFolder = async (path: string) =>
  Boolean((await stat(path).catch(() => undefined))?.isDirectory());

/** Hidden names are passed over, and so are links to folders, which may lead in a circle. */
async function modelsIn(folder: string, below = ''): Promise<ListedModel[]> {
  const entries = await readdir(join(folder, below), { withFileTypes: true });
  const found: ListedModel[][] = [];
  for (const entry of entries.sort((a, b) => inOrder(a.name, b.name))) {
    const name = join(below, entry.name);
    if (entry.name.startsWith('.')) continue;
    if (entry.isDirectory()) found.push(await modelsIn(folder, name));
    else if (EXTENSIONS.has(extname(name).toLowerCase()))
      found.push([{ model: join(folder, name), name }]);
  }
  return found.flat();
}

/** The arguments, with every model at any depth of a folder in the folder's place. */
export async function listModels(inputs: string[]): Promise<ListedModel[]> {
  const lists: ListedModel[][] = [];
  for (const input of inputs) {
    // A folder of results may well be named after the built-in scene that it shows.
    const isBuiltIn = builtInScenes.some(({ id }) => id === input);
    const found = !isBuiltIn && (await isFolder(input)) ? await modelsIn(input) : undefined;
    if (found?.length === 0) {
      throw new Error(`the folder ${input} has no model file (${[...EXTENSIONS].join(' ')})`);
    }
    lists.push(found ?? [{ model: input, name: basename(input) }]);
  }
  return lists.flat();
}
