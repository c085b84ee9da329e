// Assembles the root dist/, which is the whole installable package: the command, the server's
// child processes, the viewer, the client, the element and the benchmark's peers.
// Third-party packages stay external.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { chmod, cp, rm } from 'node:fs/promises';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { shakeWorkspace } from '../../../scripts/lib/shake-workspace.mjs';
import { writeDeclarations } from './declarations.mjs';
import { dependencyFaults, thirdPartyPackage } from './externals.mjs';
import { writeLicences } from './licences.mjs';

process.chdir(fileURLToPath(new URL('../../../', import.meta.url)));

const CHILDREN = 'packages/server/dist';
const CLIENT = './packages/client/src/published.ts';

/** @type {import('esbuild').BuildOptions} */
const FOR_BROWSERS = { platform: 'browser', target: 'es2022' };

/**
 * The entry point of each command that main.ts imports, by the name of its bundle.
 * @type {Record<string, string>}
 */
const commands = {};

/** @type {import('esbuild').Plugin} */
const commandsApart = {
  name: 'commands-apart',
  setup: (plugin) =>
    plugin.onResolve({ filter: /^\.\/commands\// }, ({ path }) => {
      const name = `${basename(path, '.ts')}-command`;
      commands[name] = `./apps/cli/src/${path}`;
      return { path: `./${name}.js`, external: true };
    }),
};

/** @param {string} path */
function readManifest(path) {
  return JSON.parse(readFileSync(path, 'utf8'));
}

function workspaceManifests() {
  return ['packages', 'apps']
    .flatMap((group) => readdirSync(group).map((name) => `${group}/${name}/package.json`))
    .filter(existsSync)
    .map(readManifest);
}

/**
 * Bundles in memory or into dist/, and returns the third-party packages that the result imports.
 * @param {import('esbuild').BuildOptions} options
 */
async function bundle(options) {
  /** @type {Set<string>} */
  const imported = new Set();
  /** @type {import('esbuild').Plugin} */
  const externals = {
    name: 'externals',
    setup: (plugin) =>
      plugin.onResolve({ filter: /^[^./]/ }, ({ path }) => {
        const name = thirdPartyPackage(path);
        if (name) imported.add(name);
        return name ? { external: true } : undefined;
      }),
  };
  await build({
    absWorkingDir: process.cwd(),
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    outdir: 'dist',
    plugins: [externals, commandsApart, shakeWorkspace],
    ...options,
  });
  return imported;
}

await rm('dist', { recursive: true, force: true });
const children = readdirSync(CHILDREN).filter((name) => name.endsWith('.js'));
const imported = new Set([
  ...(await bundle({ entryPoints: { 'client/node': CLIENT } })),
  ...(await bundle({ entryPoints: { 'client/browser': CLIENT }, ...FOR_BROWSERS })),
  ...(await bundle({ entryPoints: { cli: './apps/cli/src/main.ts' } })),
  ...(await bundle({ entryPoints: commands })),
  ...(await bundle({ entryPoints: children.map((name) => `./${CHILDREN}/${name}`), write: false })),
]);
const faults = dependencyFaults(imported, readManifest('package.json'), workspaceManifests());
if (faults.length > 0) {
  console.error([...faults, 'Pin each with: pnpm add -w -E NAME@VERSION'].join('\n'));
  process.exit(1);
}

await writeDeclarations();
await writeLicences('dist/third-party-licences.md');
await chmod('dist/cli.js', 0o755);
await cp(CHILDREN, 'dist', { recursive: true });
await cp('apps/viewer/dist', 'dist/viewer', { recursive: true });
await build({
  ...FOR_BROWSERS,
  absWorkingDir: process.cwd(),
  entryPoints: ['./packages/client/src/element/main.ts'],
  outfile: 'dist/viewer/pellucid-view.js',
  bundle: true,
  minify: true,
  format: 'iife',
});
for (const path of ['vtk/vtk-render.py', 'peers/embree-peer.cpp', 'peers/blending-peer.mjs']) {
  await cp(`apps/bench/src/${path}`, `dist/${basename(path)}`);
}
