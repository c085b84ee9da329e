import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';
import {
  type AdapterId,
  adapterEnvironment,
  adapterIds,
} from './packages/server/src/render/adapters.ts';

const GPU_TESTS = 'test/gpu/**/*.test.ts';

/** These change a module's constants, so they cannot share a process with the others. */
const GPU_TESTS_ALONE = 'test/gpu/texel-store.test.ts';

/** These prove our algorithms, not a driver, so of the software drivers the faster runs them. */
const NOT_ON_SWIFTSHADER = 'test/gpu/{draw-order,instances,k-buffers,needs}.test.ts';

function project(name: string, test: TestProjectInlineConfiguration['test']) {
  return { extends: true as const, test: { name, ...test } };
}

/** A missing driver must fail its own tests, and leave the other projects able to run. */
function driverEnvironment(id: AdapterId): Record<string, string> {
  try {
    return adapterEnvironment(id);
  } catch (error) {
    console.warn(`The ${id} tests will fail. ${error}`);
    return {};
  }
}

/** Vitest starts each fork with its project's `env`, in time for the dynamic loader to see it. */
function gpuProjects(id: AdapterId) {
  const env = { ...driverEnvironment(id), PELLUCID_TEST_ADAPTER: id };
  const exclude = [GPU_TESTS_ALONE, ...(id === 'swiftshader' ? [NOT_ON_SWIFTSHADER] : [])];
  return [
    project(id, { include: [GPU_TESTS], exclude, env, isolate: false }),
    project(`${id} alone`, { include: [GPU_TESTS_ALONE], env }),
  ];
}

/** `PELLUCID_TEST_ADAPTER=hardware` points the GPU tests at a GPU, in place of these two. */
function testedAdapters(): AdapterId[] {
  const wanted = process.env.PELLUCID_TEST_ADAPTER;
  if (!wanted) return ['llvmpipe', 'swiftshader'];
  const found = adapterIds.filter((id) => id === wanted);
  if (found.length > 0) return found;
  throw new Error(`PELLUCID_TEST_ADAPTER must be one of ${adapterIds.join(', ')}`);
}

export default defineConfig({
  test: {
    // Dawn and its drivers belong to a process: they cannot share one between threads.
    pool: 'forks',
    maxWorkers: 2,
    // These only catch hangs. A software driver on a busy machine is slow, not wrong.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    teardownTimeout: 30_000,
    expect: { poll: { timeout: 60_000 } },
    exclude: ['**/node_modules/**', '**/dist/**'],
    projects: [
      // Importing the packages anew for each file would take longer than the tests.
      project('unit', { include: ['{packages,apps,scripts}/**/*.test.{ts,tsx}'], isolate: false }),
      project('end-to-end', { include: ['test/**/*.test.ts'], exclude: [GPU_TESTS] }),
      ...testedAdapters().flatMap(gpuProjects),
    ],
  },
});
