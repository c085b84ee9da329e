import { useEffect } from 'preact/hooks';
import type { ViewActions } from './use-view.ts';

const TYPED = 'textarea, dialog, input:is([type=text], [type=search], [type=number])';

/** Undo, redo and deselecting, wherever the focus is, but for text fields and dialogs. */
export function useShortcuts(actions: ViewActions, active: boolean): void {
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      if (event.target instanceof Element && event.target.closest(TYPED)) return;
      const chord = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
      if (chord === 'y' || (chord === 'z' && event.shiftKey)) actions.redo();
      else if (chord === 'z') actions.undo();
      else if (event.key === 'Escape' && actions.now().selection) {
        actions.change({ selection: undefined });
      } else return;
      event.preventDefault();
    }
    if (active) addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [actions, active]);
}
