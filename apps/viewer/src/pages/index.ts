import type { ComponentType } from 'preact';
import type { PageProps } from './page-props.ts';

export interface Page {
  /** Its address, such as `#depth-sim`. */
  hash: string;
  title: string;
  /** A dynamic import, so that the page's code is fetched only once it is opened. */
  load(): Promise<ComponentType<PageProps>>;
}

/** The pages beside the main view. */
export const PAGES: Page[] = [
  {
    hash: '#jobs',
    title: 'Jobs',
    load: async () => (await import('./jobs/jobs-page.tsx')).JobsPage,
  },
  {
    hash: '#depth-sim',
    title: 'Depth culling',
    load: async () => (await import('./depth-sim/depth-sim-page.tsx')).DepthSimPage,
  },
];
