import { problemSchema } from '@pellucid/core/protocol';
import sharp from 'sharp';
import { expect } from 'vitest';

export function postScene(server, body, { name = undefined, ...init } = {}) {
  const query = name ? `?name=${encodeURIComponent(name)}` : '';
  return fetch(`${server.url}/v1/scenes${query}`, { method: 'POST', body, ...init });
}

/** Uploads a model that must be accepted, and returns its description. */
export async function upload(server, body, options = {}) {
  const response = await postScene(server, body, options);
  const scene = await response.json();
  expect(response.status, scene.detail).toBe(201);
  return scene;
}

export function postRender(server, request, headers = {}) {
  return fetch(`${server.url}/v1/render`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(request),
  });
}

/** Decodes an image, given as bytes or as a path. */
export async function decode(image) {
  const { format } = await sharp(image).metadata();
  const { data, info } = await sharp(image).raw().toBuffer({ resolveWithObject: true });
  const { width, height, channels } = info;
  const middle = ((height >> 1) * width + (width >> 1)) * channels;
  const centre = [...data.subarray(middle, middle + channels)];
  return { format, width, height, channels, data, centre };
}

/** Decodes an answer that must be an image. */
export async function imageOf(answer) {
  const response = await answer;
  const bytes = Buffer.from(await response.arrayBuffer());
  expect(response.status, response.ok ? '' : bytes.toString()).toBe(200);
  const image = await decode(bytes);
  expect(response.headers.get('content-type')).toBe(`image/${image.format}`);
  return image;
}

/** Matches 8-bit channels to within one step. */
export function near(channels) {
  return channels.map((value) => expect.closeTo(value, -Math.log10(3)));
}

export async function expectProblem(answer, status, cause) {
  const response = await answer;
  expect(response.headers.get('content-type')).toMatch(/^application\/problem\+json/);
  const problem = problemSchema.parse(await response.json());
  expect([response.status, problem.status], problem.detail).toEqual([status, status]);
  expect(problem.detail).toMatch(cause);
}

/** Runs `work` while the server's render process is frozen. */
export async function whileFrozen(server, work) {
  const pid = server.renderProcessId();
  process.kill(pid, 'SIGSTOP');
  try {
    return await work();
  } finally {
    process.kill(pid, 'SIGCONT');
  }
}

/** The value of a series in `/metrics`, named without its `pellucid_`. */
export async function metricOf({ url }, series, headers = {}) {
  const lines = (await (await fetch(`${url}/metrics`, { headers })).text()).split('\n');
  return Number(
    lines
      .find((line) => line.startsWith(`pellucid_${series} `))
      ?.split(' ')
      .at(-1),
  );
}
