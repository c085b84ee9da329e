// Bundles what runs outside the server's own thread, since Node cannot run TypeScript source.
import { rm } from 'node:fs/promises';
import { build } from 'esbuild';
import { shakeWorkspace } from '../../scripts/lib/shake-workspace.mjs';

/** @type {import('esbuild').Plugin} */
const bundleOnlyTheWorkspace = {
  name: 'bundle-only-the-workspace',
  setup: (plugin) =>
    plugin.onResolve({ filter: /^[^./]/ }, ({ path }) =>
      path.startsWith('@pellucid/') ? undefined : { external: true },
    ),
};

await rm('dist', { recursive: true, force: true });
const entries = {
  'render-process': './src/render/child/main.ts',
  'parser-process': './src/import/parser-main.ts',
  'proof-process': './src/render/child/proof-main.ts',
  'cpu-thread': './src/render/child/cpu-thread.ts',
  'encode-thread': './src/render/child/encode-thread.ts',
  'simplify-thread': './src/render/child/simplify-thread.ts',
  'depth-sim-thread': './src/depth-sim/thread.ts',
};

// One at a time: shared chunks would have each load what only another needs.
for (const [name, entry] of Object.entries(entries)) {
  await build({
    entryPoints: { [name]: entry },
    outdir: 'dist',
    bundle: true,
    // What is imported on demand is then loaded on demand, with the packages that it needs.
    splitting: true,
    chunkNames: 'child-[name]-[hash]',
    platform: 'node',
    format: 'esm',
    target: 'node20',
    plugins: [bundleOnlyTheWorkspace, shakeWorkspace],
  });
}
