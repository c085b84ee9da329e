import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import {
  describeEffects,
  describeMethods,
  deviceInfoSchema,
  renderRequestSchema,
  renderResponseSchema,
} from '@pellucid/core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  decode,
  expectProblem,
  imageOf,
  near,
  postRender,
  upload,
  whileFrozen,
} from './testing/http.ts';
import { faceOn, formOf, HALF_RED_ON_WHITE, redSquareFiles } from './testing/models.ts';
import { startTestServer, type TestServer } from './testing/server.ts';

const shells = { scene: 'shells', width: 48, height: 32, opacity: 0.4 };

let server: TestServer;
let square: { scene: string };

beforeAll(async () => {
  server = await startTestServer();
  square = { ...faceOn, scene: (await upload(server, formOf(redSquareFiles))).id };
});
afterAll(() => server?.close());

const get = (path, headers = {}) => fetch(`${server.url}${path}`, { headers });
const getJson = async (path) => (await get(path)).json();
const postBody = (body, headers = {}) =>
  fetch(`${server.url}/v1/render`, { method: 'POST', body, headers });

describe('the service', () => {
  test.each(['/healthz', '/readyz'])('%s says ok', async (path) => {
    expect(await getJson(path)).toEqual({ status: 'ok' });
  });

  test.each(['/', '/docs'])('%s is a page', async (path) => {
    const response = await get(path);
    expect(response.status).toBe(200);
    expect(response.headers.get('content-type')).toMatch('text/html');
  });

  test('describes its device and its methods', async () => {
    expect(deviceInfoSchema.parse(await getJson('/v1/device'))).toEqual(server.device);
    expect(await getJson('/v1/methods')).toEqual({
      items: describeMethods(),
      effects: describeEffects(),
    });
  });

  test('has an OpenAPI 3.1 document with every route and request field', async () => {
    const { openapi, paths, components } = await getJson('/openapi.json');
    expect(openapi).toBe('3.1.0');
    expect(Object.keys(paths)).toEqual(
      expect.arrayContaining([
        '/healthz',
        '/readyz',
        '/v1/device',
        '/v1/methods',
        '/v1/scenes/{id}',
      ]),
    );
    const fields = Object.keys(renderRequestSchema.shape);
    const { post, get: query } = paths['/v1/render'];
    const schema = components.schemas.RenderRequest;
    expect(Object.keys(schema.properties)).toEqual(fields);
    expect(schema.required).toEqual(['scene']);
    const { example } = post.requestBody.content['application/json'];
    expect((await postRender(server, { ...example, width: 8, height: 8 })).status).toBe(200);
    expect(query.parameters.map(({ name }) => name)).toEqual(fields);
    expect(paths['/v1/scenes'].post.requestBody.content).toHaveProperty(['multipart/form-data']);
  });

  test.each([
    ['/v1/nothing', 404, 'GET /v1/nothing'],
    ['/missing.js', 404, 'GET /missing.js'],
    ['/v1/scenes/%zz', 400, /url/i],
    ['/v1/stream', 400, 'WebSocket'],
  ])('GET %s is a problem', (path, status, cause) => expectProblem(get(path), status, cause));

  test('an overlong URL is a problem', async () => {
    await expectProblem(get(`/v1/render?scene=${'x'.repeat(20_000)}`), 431, /URL and headers/);
  });
});

describe('POST /v1/render', () => {
  test('gives a PNG with no alpha channel, and says that it is exact', async () => {
    const response = await postRender(server, square);
    expect(response.headers.get('pellucid-exact')).toBe('true');
    expect(response.headers.get('server-timing')).toMatch(/^render;dur=[\d.]+, encode;dur=[\d.]+$/);
    expect(await imageOf(response)).toMatchObject({
      format: 'png',
      width: 16,
      centre: near(HALF_RED_ON_WHITE),
    });
  });

  test('says when a frame is not exact', async () => {
    const response = await postRender(server, { ...shells, method: { id: 'unsorted' } });
    expect(response.headers.get('pellucid-exact')).toBe('false');
  });

  test.each(['png', 'webp'])('keeps straight alpha in %s', async (format) => {
    const request = { ...square, format, background: 'transparent' };
    const image = await imageOf(postRender(server, request));
    expect(image).toMatchObject({ format, centre: near([255, 0, 0, 128]) });
  });

  test('WebP is lossless unless it is given a quality', async () => {
    const pixels = async (fields) =>
      (await imageOf(postRender(server, { ...shells, ...fields }))).data;
    const png = await pixels({});
    expect(await pixels({ format: 'webp' })).toEqual(png);
    expect(await pixels({ format: 'webp', quality: 30 })).not.toEqual(png);
  });

  test('JPEG follows its quality', async () => {
    const size = async (quality) =>
      (await (await postRender(server, { ...shells, format: 'jpeg', quality })).blob()).size;
    expect(await size(10)).toBeLessThan(await size(95));
  });

  test('gives the image with its statistics when JSON is asked for', async () => {
    const response = await postRender(server, square, { accept: 'application/json' });
    const { image, stats } = renderResponseSchema.parse(await response.json());
    expect((await decode(Buffer.from(image, 'base64'))).centre).toEqual(near(HALF_RED_ON_WHITE));
    expect(stats).toMatchObject({ exact: true, maxLayers: 1, coveredPixels: 256 });
    expect(stats.encodeMs).toBeGreaterThan(0);
  });

  test('gives an image to a client that prefers one', async () => {
    const accept = 'application/json;q=0.5, image/png';
    expect((await imageOf(postRender(server, square, { accept }))).format).toBe('png');
  });

  test.each([
    ['a form', (json) => json, 'application/x-www-form-urlencoded'],
    ['UTF-8 with a BOM', (json) => `\ufeff${json}`, 'application/json'],
    ['UTF-16', (json) => Buffer.from(`\ufeff${json}`, 'utf16le'), 'application/json'],
  ])('reads JSON that is sent as %s', async (_, encode, type) => {
    const image = await imageOf(postBody(encode(JSON.stringify(square)), { 'content-type': type }));
    expect(image.centre).toEqual(near(HALF_RED_ON_WHITE));
  });

  test('ignores an offer to upgrade to HTTP/2', async () => {
    const headers = { connection: 'Upgrade', upgrade: 'h2c' };
    const sent = httpRequest(`${server.url}/v1/render`, { method: 'POST', headers });
    const [response] = await once(sent.end(JSON.stringify(square)), 'response');
    const image = await decode(Buffer.concat(await response.toArray()));
    expect(image.centre).toEqual(near(HALF_RED_ON_WHITE));
  });

  test('gives each of many requests at once its own frame', async () => {
    const requests = [1, 2, 3, 4, 5, 6].map((n) => ({ ...shells, opacity: n / 7 }));
    const render = (request) => imageOf(postRender(server, request));
    const together = await Promise.all(requests.map(render));
    for (const [i, request] of requests.entries()) {
      expect(together[i].data).toEqual((await render(request)).data);
    }
  });

  test.each([
    [{ scene: undefined }, 400, 'scene'],
    [{ scene: 'teapot' }, 404, /"teapot".*hairball/],
    [{ opacty: 0.5 }, 400, 'unknown field "opacty"'],
    [{ opacity: 2 }, 400, 'opacity'],
    [{ width: 8193 }, 400, /width.*8192/],
    [{ method: 'magic' }, 400, /method.*s-buffer/],
    [{ method: { id: 's-buffer', counters: 0 } }, 400, 'method.counters'],
    [{ camera: { azimuth: 0, elevation: 100 } }, 400, 'camera.elevation'],
    [{ format: 'jpeg', background: 'transparent' }, 400, /jpeg.*transparent/],
  ])('refuses %j by name, and goes on', async (fields, status, cause) => {
    await expectProblem(postRender(server, { ...shells, ...fields }), status, cause);
    expect((await postRender(server, square)).status).toBe(200);
  });

  test.each([
    ['broken JSON', '{"scene": ', 400, 'not valid JSON'],
    ['no body', undefined, 400, 'scene'],
    ['a list', '[]', 400, 'expected object'],
    ['a huge body', `"${'x'.repeat(2 ** 20)}"`, 413, '1048576 bytes'],
  ])('refuses %s', (_, body, status, cause) => expectProblem(postBody(body), status, cause));
});

describe('GET /v1/render', () => {
  const path = '/v1/render?scene=shells&width=48&height=32&opacity=.4';

  test('takes scalars as they are and objects as JSON', async () => {
    const camera = { azimuth: 70, elevation: -10 };
    const method = { id: 's-buffer', counters: 4 };
    const query = new URLSearchParams({
      camera: JSON.stringify(camera),
      method: JSON.stringify(method),
      background: '#102030',
      samples: '1',
    });
    const posted = postRender(server, { ...shells, camera, method, background: '#102030' });
    expect(await imageOf(get(`${path}&${query}`))).toEqual(await imageOf(posted));
  });

  test('answers a known ETag without the render process', async () => {
    const etag = (await get(path)).headers.get('etag');
    const known = { 'if-none-match': `"other", ${etag}` };
    const again = await whileFrozen(server, () => get(path, known));
    expect([again.status, again.headers.get('etag')]).toEqual([304, etag]);
    expect((await get(`${path}&method=unsorted`, known)).status).toBe(200);
    expect((await get(path, { ...known, accept: 'application/json' })).status).toBe(200);
  });

  test.each([
    [`${path}&shading=`, 400, 'shading'],
    [`${path}&quality=high`, 400, /quality.*number/],
    [`${path}&camera={azimuth:1}`, 400, 'camera is not valid JSON'],
    [`${path}&width=9`, 400, 'width: given more than once'],
    [`${path}&colour=red`, 400, 'unknown field "colour"'],
    ['/v1/render?scene=123', 404, 'no scene "123"'],
  ])('refuses %s', (url, status, cause) => expectProblem(get(url), status, cause));
});
