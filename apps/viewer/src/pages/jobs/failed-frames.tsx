import type { PellucidClient } from '@pellucid/client';
import type { Job, JobFrame } from '@pellucid/core/protocol';
import { useEffect, useState } from 'preact/hooks';
import { useAction } from '../../hooks/use-action.ts';
import { formatCount } from '../../model/format.ts';
import { take } from './use-jobs.ts';

const MOST_LISTED = 50;

interface Props {
  client: PellucidClient;
  job: Job;
}

function describeAxes({ axes }: JobFrame): string {
  return Object.entries(axes)
    .map(([name, value]) => `${name} ${typeof value === 'string' ? value : JSON.stringify(value)}`)
    .join(', ');
}

function Causes({ client, id, count }: { client: PellucidClient; id: string; count: number }) {
  const [frames, setFrames] = useState<JobFrame[]>([]);
  const { doing, error, run } = useAction();
  const load = async () =>
    setFrames(await take(client.jobs.frames(id), count, ({ state }) => state === 'failed'));
  useEffect(() => void run('Loading…', load), []);
  return (
    <ul class="stack">
      {doing && <li class="hint">{doing}</li>}
      {error !== undefined && <li class="error-text">{error}</li>}
      {frames.map((frame) => (
        <li key={frame.index}>
          <p class="hint">
            <strong>Frame {frame.index}</strong> {describeAxes(frame)}
          </p>
          {frame.error?.detail}
        </li>
      ))}
    </ul>
  );
}

/** A job's failed frames with their causes, which are fetched only once they are asked for. */
export function FailedFrames({ client, job: { id, frames, finishedAt } }: Props) {
  const [open, setOpen] = useState(false);
  const count = Math.min(frames.failed, MOST_LISTED);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary class="error-text">
        {formatCount(frames.failed)} {frames.failed === 1 ? 'frame' : 'frames'} failed
      </summary>
      {open && <Causes key={`${count} ${finishedAt}`} {...{ client, id, count }} />}
      {frames.failed > count && <p class="hint">These are the first {count}. The CSV has all.</p>}
    </details>
  );
}
