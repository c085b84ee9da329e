import type { ModelFile } from './source.ts';

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The lower-case extension without its dot, or ''. */
export function extensionOf(path: string): string {
  return /\.([^./]+)$/.exec(path)?.[1].toLowerCase() ?? '';
}

/** The file's name without folder and extension. */
export function stemOf(path: string): string {
  return baseName(path).replace(/(?<=.)\.[^.]+$/, '');
}

function collapse(path: string): string {
  const kept: string[] = [];
  for (const segment of path.split('/')) {
    if (segment === '..' && kept.length > 0 && kept.at(-1) !== '..') kept.pop();
    else if (segment !== '' && segment !== '.') kept.push(segment);
  }
  return kept.join('/');
}

/**
 * A name from inside a model as a relative path with forward slashes. An absolute path or a URL
 * points into its author's world, so only its last segment is kept.
 */
export function relativePath(name: string): string {
  const path = name.replaceAll('\\', '/');
  return collapse(/^(\/|[a-z][a-z\d+.-]*:)/i.test(path) ? baseName(path) : path);
}

const fold = (path: string) => path.normalize('NFC').toLowerCase();

/** An upload's files by name, so that a look-up costs the same among ten thousand. */
export class SideFiles {
  private readonly byPath = new Map<string, ModelFile>();
  private readonly byFoldedPath = new Map<string, ModelFile>();
  /** Null for a name that several files have. */
  private readonly byName = new Map<string, ModelFile | null>();

  constructor(files: ModelFile[]) {
    for (const file of files.toReversed()) {
      const path = collapse(file.path);
      const name = fold(baseName(path));
      this.byPath.set(path, file);
      this.byFoldedPath.set(fold(path), file);
      this.byName.set(name, this.byName.has(name) ? null : file);
    }
  }

  /**
   * Finds the file that `from` calls `name`: at that path, else at that path in another letter
   * case, else the only file of that name in any folder, since forms and drops lose folders.
   */
  find(from: ModelFile, name: string): ModelFile | undefined {
    const path = collapse(`${from.path}/../${relativePath(name)}`);
    return (
      this.byPath.get(path) ??
      this.byFoldedPath.get(fold(path)) ??
      this.byName.get(fold(baseName(path))) ??
      undefined
    );
  }
}
