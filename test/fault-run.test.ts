import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launchCli, scratchFolder } from './testing/cli.ts';

test.runIf(process.platform === 'linux')(
  'one fault of every kind loses, doubles and cuts short nothing, and every job ends',
  { timeout: 400_000 },
  async () => {
    const json = join(await scratchFolder(), 'faults.json');
    const flags = ['--faults', '12', '--seed', '2', '--adapter', 'llvmpipe', '--json', json];
    const { code, stdout, stderr } = await launchCli(['bench', 'faults', ...flags]).ended;
    expect(code, stdout + stderr).toBe(0);
    const { faults, totals, findings } = JSON.parse(await readFile(json, 'utf8'));
    expect(findings).toEqual([]);
    expect(new Set(faults).size).toBe(stdout.includes('No disk is filled') ? 10 : 12);
    expect(totals.frames).toBeGreaterThan(0);
    expect(totals['requests sent again']).toBeGreaterThan(0);
  },
);
