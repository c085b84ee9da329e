import type { SceneInfo, UpAxis } from '@pellucid/core/protocol';
import type { Motion } from '../hooks/use-motion.ts';
import type { Pane } from '../hooks/use-panes.ts';
import type { Pointer } from '../hooks/use-pointer.ts';
import type { SharedProps } from '../pages/page-props.ts';
import type { Parts } from '../parts/use-parts.ts';

/** What the main view gives each of its tabs and bars. */
export interface TaskProps extends SharedProps {
  /** Undefined if a link names a scene that the server does not have. */
  scene: SceneInfo | undefined;
  /** The view's upward axis, or else the scene's. */
  up: UpAxis;
  parts: Parts;
  panes: Pane[];
  motion: Motion;
  pointer: Pointer;
}
