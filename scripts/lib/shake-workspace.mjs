import { resolve } from 'node:path';

/**
 * Leaves out of a bundle each of our files from which it uses nothing, and so the packages that
 * such a file imports. No file may be imported for its side effects alone.
 * @type {import('esbuild').Plugin}
 */
export const shakeWorkspace = {
  name: 'shake-workspace',
  setup: (plugin) =>
    plugin.onResolve({ filter: /^\.\.?\/.*\.ts$/ }, ({ path, resolveDir, kind }) =>
      kind === 'import-statement'
        ? { path: resolve(resolveDir, path), sideEffects: false }
        : undefined,
    ),
};
