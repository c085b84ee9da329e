// Bundles what runs outside the server's own thread, since Node cannot run TypeScript source.
import { build } from 'esbuild';

/** @type {import('esbuild').Plugin} */
const bundleOnlyTheWorkspace = {
  name: 'bundle-only-the-workspace',
  setup: (plugin) =>
    plugin.onResolve({ filter: /^[^./]/ }, ({ path }) =>
      path.startsWith('@pellucid/') ? undefined : { external: true },
    ),
};

await build({
  entryPoints: {
    'render-process': './src/render/child/main.ts',
    'loader-thread': './src/import/loader-thread.ts',
    'depth-sim-thread': './src/depth-sim/thread.ts',
  },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  plugins: [bundleOnlyTheWorkspace],
});
