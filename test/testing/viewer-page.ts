import { PellucidClient } from '@pellucid/client';
import type { ClientMessage } from '@pellucid/core/protocol';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import sharp from 'sharp';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { DEFAULT_VIEW, type View } from '../../apps/viewer/src/model/view.ts';
import { viewHash } from '../../apps/viewer/src/model/view-link.ts';
import { launchBrowser } from './browser.ts';
import { startTestServer, type TestServer } from './server.ts';

export const TOKEN = 'open-sesame';

/** Three squares, one behind another, so that no pixel has more than three layers. */
export const STACK_OBJ = ['mtllib stack.mtl', 'usemtl paint']
  .concat(
    [0, 0.1, 0.2].map((z) => `v -1 -1 ${z}\nv 1 -1 ${z}\nv 1 1 ${z}\nv -1 1 ${z}\nf -4 -3 -2 -1`),
  )
  .join('\n');
export const RED_MTL = 'newmtl paint\nKd 1 0 0\n';

export const atRest = (page: Page) => page.locator('.stage[aria-busy=false]').waitFor();
export const badge = (page: Page) => page.locator('.badge').innerText();
export const figure = (page: Page, label: string) =>
  page.locator(`dt:text-is("${label}") + dd`).textContent();
export const pick = (page: Page, name: string, option: string) =>
  page.getByRole('combobox', { name }).selectOption(option);
export const press = (page: Page, name: string) =>
  page.getByRole('button', { name, exact: true }).click();
export const openTab = (page: Page, name: string) => page.getByRole('tab', { name }).click();
export const slider = (page: Page, name: string) => page.getByRole('slider', { name, exact: true });
export const picture = (page: Page, pane = 0) =>
  page
    .locator('canvas.picture')
    .nth(pane)
    .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
export const decode = (image: Uint8Array | string) =>
  sharp(image).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
export const pixelsOn = async (page: Page, pane = 0) =>
  decode(Buffer.from((await picture(page, pane)).split(',')[1], 'base64'));

export async function centreColor(page: Page): Promise<number[]> {
  const { data, info } = await pixelsOn(page);
  const start = 4 * ((info.height >> 1) * info.width + (info.width >> 1));
  return [...data.subarray(start, start + 3)];
}

/** The page's coordinates of a place in the picture, given in shares of its sides. */
export async function placeOn(page: Page, x = 0.5, y = 0.5): Promise<[number, number]> {
  const box = await page.locator('.stage').boundingBox();
  return [box.x + x * box.width, box.y + y * box.height];
}

export async function enterToken(page: Page, token = TOKEN): Promise<void> {
  await page.getByLabel('Token').fill(token);
  await press(page, 'Connect');
}

/** A page that fails its test if a script throws. It keeps what it sends to its streams. */
async function watchedPage(browser: Browser, options: BrowserContextOptions) {
  const page = await browser.newPage({ viewport: { width: 720, height: 360 }, ...options });
  page.setDefaultTimeout(60_000);
  const errors: Error[] = [];
  const sent: ClientMessage[] = [];
  const views: ClientMessage[] = [];
  page.on('pageerror', (error) => errors.push(error));
  page.on('websocket', (socket) =>
    socket.on('framesent', ({ payload }) => {
      const message: ClientMessage = JSON.parse(String(payload));
      if (message.type !== 'ack') sent.push(message);
      if (message.type === 'view') views.push(message);
    }),
  );
  onTestFinished(async () => {
    await page.close();
    expect(errors).toEqual([]);
  });
  return { page, sent, views };
}

/** One server with a token and one browser, for all the tests of a file. */
export class ViewerRig {
  server!: TestServer;
  client!: PellucidClient;
  #browser!: Browser;

  constructor() {
    beforeAll(async () => {
      [this.server, this.#browser] = await Promise.all([
        startTestServer({ token: TOKEN }),
        launchBrowser(),
      ]);
      this.client = new PellucidClient({ url: this.server.url, token: TOKEN });
    });
    afterAll(async () => {
      await this.#browser?.close();
      await this.server?.close();
    });
  }

  /** Stops at the token prompt. */
  async visit(url = this.server.url, options: BrowserContextOptions = {}) {
    const opened = await watchedPage(this.#browser, options);
    await opened.page.goto(url);
    return opened;
  }

  /** Waits for the picture of a view, by default of a small scene, and not antialiased. */
  async open(view: Partial<View> = {}, options: BrowserContextOptions = {}, url = this.server.url) {
    const display = { ...DEFAULT_VIEW.display, antialias: false };
    const hash = viewHash({ ...DEFAULT_VIEW, scene: 'planes', display, ...view });
    const opened = await this.visit(url + hash, options);
    await enterToken(opened.page);
    await atRest(opened.page);
    return opened;
  }
}
