import type { ComponentChildren } from 'preact';
import type { SceneLibrary } from '../hooks/use-scenes.ts';
import type { Server } from '../hooks/use-session.ts';
import type { ViewActions } from '../hooks/use-view.ts';
import type { View } from '../model/view.ts';

/** What a page shares with the main view. */
export interface SharedProps {
  server: Server;
  library: SceneLibrary;
  view: View;
  actions: ViewActions;
}

export interface PageProps extends SharedProps {
  /** False while another page is shown. */
  open: boolean;
  /** The links to every page, for it to place. */
  links: ComponentChildren;
}
