import type { PellucidClient } from '@pellucid/client';
import { isFinished, type Job } from '@pellucid/core/protocol';
import { useEffect, useState } from 'preact/hooks';
import { useTabVisible } from '../../hooks/use-tab-visible.ts';
import { messageOf } from '../../model/explain.ts';

const JOBS_AT_A_TIME = 25;

/** One poll of the list serves every job; a stream each would use up the browser's connections. */
const BUSY_POLL_MS = 500;
const IDLE_POLL_MS = 3000;

/** The first items that pass a test. It fetches no more pages than it needs. */
export async function take<Item>(
  items: AsyncIterable<Item>,
  count: number,
  isWanted = (_item: Item) => true,
): Promise<Item[]> {
  const taken: Item[] = [];
  for await (const item of items) {
    if (isWanted(item) && taken.push(item) >= count) break;
  }
  return taken;
}

/** The newest jobs, kept up to date while the page is open in a visible tab. */
export function useJobs(client: PellucidClient, open: boolean) {
  const [query, setQuery] = useState({ count: JOBS_AT_A_TIME });
  const [list, setList] = useState<{ jobs?: Job[]; hasOlder?: boolean; error?: string }>({});
  const watching = useTabVisible() && open;

  useEffect(() => {
    if (!watching) return;
    let stopped = false;
    let timer: ReturnType<typeof setTimeout>;
    async function poll() {
      const news = await take(client.jobs.list(), query.count + 1).then(
        (jobs) => ({ jobs: jobs.slice(0, query.count), hasOlder: jobs.length > query.count }),
        (cause) => ({ error: messageOf(cause) }),
      );
      if (stopped) return;
      setList((old) => ({ ...old, error: undefined, ...news }));
      const busy = 'jobs' in news && news.jobs.some(({ state }) => !isFinished(state));
      timer = setTimeout(poll, busy ? BUSY_POLL_MS : IDLE_POLL_MS);
    }
    void poll();
    return () => {
      stopped = true;
      clearTimeout(timer);
    };
  }, [client, query, watching]);

  return {
    ...list,
    refresh: () => setQuery((old) => ({ ...old })),
    showOlder: () => setQuery(({ count }) => ({ count: count + JOBS_AT_A_TIME })),
  };
}
