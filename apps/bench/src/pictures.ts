import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';

/** Saves a PNG file under a name that is made of `words`. */
export function savePicture(folder: string, words: string[], picture: Uint8Array): Promise<void> {
  return writeFile(join(folder, `${words.join('-')}.png`.replace(/[^\p{L}\d.-]+/gu, '_')), picture);
}
