import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readdir, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { squareStl } from './testing/models.ts';

const INSTALL_TIMEOUT = 300_000;
const checkout = fileURLToPath(new URL('../', import.meta.url));

// A user's shell knows nothing of this test run or of the checkout's tools, but keeps its registry.
const OURS =
  /^(npm_(?!config_)|npm_config_(local_prefix|user_agent)$|INIT_CWD|NODE_(ENV|PATH)$|VITEST)/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name)));
env.PATH = env.PATH.split(':')
  .filter((folder) => !folder.includes('node_modules'))
  .join(':');
env.npm_config_prefer_offline = 'true';
env.npm_config_audit = 'false';
env.npm_config_update_notifier = 'false';

async function run(cwd, program, ...args) {
  return (await promisify(execFile)(program, args, { cwd, env })).stdout;
}

let scratch = '';
let clone = '';
let installedFromGit: Promise<string>;
/** The process groups of the servers that still run. */
const running = new Set();

async function newFolder(name) {
  await mkdir(join(scratch, name));
  return join(scratch, name);
}

/** A repository of today's files, committed or not. Building it leaves the checkout's dist/ alone. */
async function copyCheckout(target) {
  const listing = await run(checkout, 'git', 'ls-files', '-z', '-co', '--exclude-standard');
  const paths = listing.split('\0').filter((path) => path && existsSync(join(checkout, path)));
  await Promise.all(paths.map((path) => cp(join(checkout, path), join(target, path))));
  const settings = ['user.name=Test', 'user.email=test@example.com', 'core.hooksPath=/dev/null'];
  const git = (...args) => run(target, 'git', ...settings.flatMap((s) => ['-c', s]), ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '-m', 'Copy');
}

/** Starts a server on a free port. `stop` resolves once it, and all that it started, has ended. */
async function serve(cwd, program, ...args) {
  const flags = ['--port', '0', '--host', '127.0.0.1', '--data', 'my-data'];
  const child = spawn(program, [...args, ...flags], { cwd, env, detached: true });
  const closed = once(child, 'close');
  running.add(child.pid);
  closed.then(() => running.delete(child.pid));
  let output = '';
  const url = await new Promise((resolve, reject) => {
    const read = (chunk) => {
      output += chunk;
      const found = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec(output);
      if (found) resolve(found[0]);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    closed.then(() => reject(new Error(`The server ended:\n${output}`)));
  });
  const stop = async () => {
    child.kill('SIGTERM');
    await vi.waitFor(
      () => expect(running, 'still running after SIGTERM').not.toContain(child.pid),
      60_000,
    );
  };
  return { url, stop };
}

async function fetchOk(url) {
  const response = await fetch(url);
  expect(response.status, String(url)).toBe(200);
  return response;
}

/** Loads a page, and every script and style sheet that it names. */
async function expectWholePage(url) {
  const page = await fetchOk(url);
  const assets = [...(await page.text()).matchAll(/(?:src|href)="([^"]+\.(?:js|css))"/g)];
  expect(assets.length).toBeGreaterThan(0);
  for (const [, path] of assets) {
    const asset = await fetchOk(new URL(path, page.url));
    expect(asset.headers.get('content-type')).toMatch(/javascript|css/);
    await asset.arrayBuffer();
  }
}

async function expectPicture(bytes) {
  expect(await sharp(bytes).metadata()).toMatchObject({ format: 'png', width: 48, height: 32 });
  const [red] = (await sharp(bytes).stats()).channels;
  expect(red.max).toBe(255);
  expect(red.min).toBeLessThan(240);
}

async function expectService(url) {
  await expectWholePage(`${url}/`);
  await expectWholePage(`${url}/docs`);
  expect(await (await fetchOk(`${url}/pellucid-view.js`)).text()).toContain('customElements');
  const image = await fetchOk(`${url}/v1/render?scene=shells&width=48&height=32&opacity=0.5`);
  await expectPicture(Buffer.from(await image.arrayBuffer()));
}

async function install(name, specifier) {
  const cwd = await newFolder(name);
  await writeFile(join(cwd, 'package.json'), '{ "type": "module" }');
  await run(cwd, 'npm', 'install', specifier);
  return cwd;
}

/** Returns the server, which is still running. */
async function expectWorkingCommand(cwd, ...flags) {
  const pellucid = join(cwd, 'node_modules/.bin/pellucid');
  await writeFile(join(cwd, 'part.obj'), 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n');
  await run(cwd, pellucid, 'render', 'part.obj', '-o', 'out.png', '--size', '48x32');
  await expectPicture(await readFile(join(cwd, 'out.png')));
  const server = await serve(cwd, pellucid, 'serve', ...flags);
  await expectService(server.url);
  return server;
}

/** Compiles as a strict consumer would, who checks our declarations too. */
function compile(cwd, file, flags) {
  const tsc = join(checkout, 'node_modules/typescript/bin/tsc');
  const strict = '--strict --exactOptionalPropertyTypes --skipLibCheck false --target es2022';
  return run(cwd, process.execPath, tsc, file, ...`${strict} ${flags}`.split(' ')).catch(
    (error) => {
      throw new Error(error.stdout || error.message, { cause: error });
    },
  );
}

async function expectClientOnNode(cwd, url) {
  await cp(join(checkout, 'examples/client/render.ts'), join(cwd, 'render.ts'));
  await mkdir(join(cwd, 'types'));
  await symlink(join(checkout, 'node_modules/@types/node'), join(cwd, 'types/node'));
  await compile(cwd, 'render.ts', '--module nodenext --lib es2022 --typeRoots types --types node');
  await writeFile(join(cwd, 'square.stl'), squareStl());
  const output = await run(cwd, process.execPath, 'render.js', url, 'square.stl', 'square.png');
  expect(output).toContain('2 of 2 frames\nauto: off by at most 0\n');
  expect(output).toContain('streamed 640x480, final: true');
  expect(await sharp(join(cwd, 'square.png')).metadata()).toMatchObject({ width: 640 });
}

const PAGE_SCRIPT = `
import { PellucidClient } from 'pellucid/client';
export * from 'pellucid/client';
export const draw = (client: PellucidClient) => [
  client.render({ scene: 'shells', camera: { azimuth: 0, elevation: 0 } }),
  // @ts-expect-error
  client.render({ scene: 'shells', shading: 'shiny' }),
];`;

async function expectClientInBundlers(cwd) {
  await writeFile(join(cwd, 'page.ts'), PAGE_SCRIPT);
  await compile(cwd, 'page.ts', '--module preserve --lib es2022,dom --noEmit');
  const options = { bundle: true, format: 'esm', write: false, metafile: true } as const;
  const { metafile } = await build({ ...options, absWorkingDir: cwd, entryPoints: ['page.ts'] });
  const [{ exports }] = Object.values(metafile.outputs);
  expect(exports).toEqual(['ConnectionError', 'PellucidClient', 'ProblemError', 'draw']);
  expect(Object.keys(metafile.inputs).filter((path) => /\/(ws|zod)\//.test(path))).toEqual([]);
}

async function allowedOrigin(url, origin) {
  const { headers } = await fetch(`${url}/v1/device`, { headers: { origin } });
  return headers.get('access-control-allow-origin');
}

beforeAll(async () => {
  scratch = await mkdtemp(join(tmpdir(), 'pellucid-package-'));
  clone = await newFolder('clone');
  await copyCheckout(clone);
  // The slowest install needs only the commit, so it runs beside the other tests. Its own test,
  // the last, reports a failure.
  installedFromGit = install('from-git', `git+${pathToFileURL(clone)}`);
  installedFromGit.catch(() => {});
});

afterAll(() => {
  for (const group of running) process.kill(-group, 'SIGKILL');
  return rm(scratch, { recursive: true, force: true });
});

describe('from a fresh clone', { timeout: INSTALL_TIMEOUT }, () => {
  test('npm start sets itself up, keeps data where the user stands, and stops on a signal', async () => {
    const cwd = join(clone, 'docs');
    const server = await serve(cwd, 'npm', 'start', '--');
    await expectService(server.url);
    expect(await readdir(cwd)).toContain('my-data');
    await server.stop();
    await expect(fetch(`${server.url}/healthz`)).rejects.toThrow();
  });

  test("npm pack's tarball installs, renders and serves, and has the typed client", async () => {
    const packed = await run(clone, 'npm', 'pack', '--json', '--pack-destination', scratch);
    const [{ filename, files }] = JSON.parse(packed);
    expect(files.map((file) => file.path)).toContain('dist/vtk-render.py');
    const cwd = await install('from-tarball', join(scratch, filename));
    const origins = ['http://127.0.0.1:1', 'http://127.0.0.1:2'];
    const server = await expectWorkingCommand(
      cwd,
      ...origins.flatMap((o) => ['--allow-origin', o]),
    );
    for (const origin of origins) expect(await allowedOrigin(server.url, origin)).toBe(origin);
    await Promise.all([expectClientOnNode(cwd, server.url), expectClientInBundlers(cwd)]);
    await server.stop();
  });

  test('a change in core reaches every bundle', async () => {
    const source = join(clone, 'packages/core/src/protocol/problem.ts');
    await writeFile(source, `${await readFile(source, 'utf8')}\nglobalThis.justChanged = true;\n`);
    await run(clone, 'npm', 'run', 'build');
    // cli.js only picks a command's bundle. A chunk counts as part of the bundle that names it.
    const names = await readdir(join(clone, 'dist'));
    const bundles = names.filter((name) => name.endsWith('.js') && !/^(cli\.|child-)/.test(name));
    expect(bundles.length).toBeGreaterThan(1);
    for (const name of bundles) {
      const read = (file) => readFile(join(clone, 'dist', file), 'utf8');
      const chunks = (await read(name)).match(/child-[\w-]+\.js/g) ?? [];
      const code = (await Promise.all([name, ...chunks].map(read))).join();
      expect(code.includes('justChanged'), name).toBe(true);
    }
  });

  test('its git URL installs, renders and serves', async () => {
    const server = await expectWorkingCommand(await installedFromGit);
    await server.stop();
  });
});
