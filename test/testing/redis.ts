import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { onTestFinished } from 'vitest';

/** A loopback port that nothing listened on a moment ago. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

function launch(port, password) {
  const flags = ['--port', String(port), '--bind', '127.0.0.1', '--requirepass', password];
  const inMemory = ['--save', '', '--appendonly', 'no', '--dbfilename', `absent-${port}.rdb`];
  const child = spawn('redis-server', [...flags, ...inMemory], { cwd: tmpdir() });
  return new Promise((resolve, reject) => {
    let output = '';
    child.stdout.on('data', (text) => {
      output += text;
      if (output.includes('Ready to accept connections')) resolve(child);
    });
    child.once('error', (error) => reject(new Error(`install redis-server: ${error.message}`)));
    child.once('exit', () => reject(new Error(`redis-server ended:\n${output}`)));
  });
}

/** A real Redis with a password, on a free loopback port. It saves nothing, so it restarts empty. */
export async function startRedis() {
  const port = await freePort();
  const password = 'open-sesame';
  let child = await launch(port, password);
  const stop = async () => {
    if (child.kill('SIGKILL')) await once(child, 'exit');
  };
  const start = async () => {
    child = await launch(port, password);
  };
  const command = (...words) =>
    execFileSync('redis-cli', ['-h', '127.0.0.1', '-p', String(port), ...words], {
      env: { ...process.env, REDISCLI_AUTH: password },
    });
  return { url: `redis://:${password}@127.0.0.1:${port}`, port, password, start, stop, command };
}

/** One address whose new connections go to whichever Redis it points at. It ends with the test. */
export async function startForwarder(first) {
  let target = first;
  const server = createServer((near) => {
    const far = connect(target.port, '127.0.0.1');
    near.pipe(far).pipe(near);
    for (const end of [near, far]) end.on('error', () => {});
    near.on('close', () => far.destroy());
    far.on('close', () => near.destroy());
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  const pointAt = (redis) => {
    target = redis;
  };
  return { url: first.url.replace(/\d+$/, server.address().port), pointAt };
}
