import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { curlCommands } from './curl.ts';

test('a shell hands curl the request unchanged, whatever its names hold', () => {
  const request = { scene: 'it\'s $(echo a) `echo b` "c" \\ !\n' };
  const command = curlCommands('http://me:secret@localhost/proxy/#jobs', [request], false);
  const output = execFileSync('sh', ['-c', `curl() { printf '%s\\n' "$@"; }\n${command}`]);
  const words = String(output).split('\n');
  expect(words).toContain('http://localhost/proxy/v1/render');
  expect(JSON.parse(words[words.indexOf('-d') + 1])).toEqual(request);
});
