import { useState } from 'preact/hooks';
import { messageOf } from '../model/explain.ts';

/** Runs one action at a time. `doing` names the one under way, and `error` is why the last failed. */
export function useAction() {
  const [state, setState] = useState<{ doing?: string; error?: string }>({});

  async function run(doing: string, action: () => Promise<unknown>) {
    if (state.doing) return;
    setState({ doing });
    try {
      await action();
      setState({});
    } catch (cause) {
      setState({ error: messageOf(cause) });
    }
  }

  return { ...state, run };
}
