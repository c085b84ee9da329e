import type { PellucidClient } from '@pellucid/client';
import { isFinished, type Job } from '@pellucid/core/protocol';
import { useState } from 'preact/hooks';
import { Modal } from '../../components/modal.tsx';
import { Notice } from '../../components/notice.tsx';
import { useAction } from '../../hooks/use-action.ts';
import { formatCount, formatName } from '../../model/format.ts';
import { FailedFrames } from './failed-frames.tsx';
import { JobResults } from './job-results.tsx';

interface Props {
  client: PellucidClient;
  job: Job;
  /** Told when the job has been cancelled, retried or deleted. */
  onChange(): void;
}

function DeleteButton({ name, onDelete }: { name: string; onDelete(): void }) {
  const [asking, setAsking] = useState(false);
  function confirm() {
    setAsking(false);
    onDelete();
  }
  return (
    <>
      <button type="button" onClick={() => setAsking(true)}>
        Delete
      </button>
      {asking && (
        <Modal title="Delete this job?" onClose={() => setAsking(false)}>
          <p>The images and figures of “{name}” cannot be brought back.</p>
          <button type="button" class="primary" onClick={confirm}>
            Delete the job
          </button>
        </Modal>
      )}
    </>
  );
}

/** One job: its progress, its results, and what can be done with it. */
export function JobCard({ client, job, onChange }: Props) {
  const { id, state, frames, stalled } = job;
  const name = job.name ?? `Job ${id}`;
  const { doing, error, run } = useAction();
  const change = (label: string, action: 'cancel' | 'retry' | 'delete') =>
    run(label, () => client.jobs[action](id).finally(onChange));
  const created = new Date(job.createdAt).toLocaleString([], {
    dateStyle: 'medium',
    timeStyle: 'short',
  });
  const running = !isFinished(state);

  return (
    <article class="job stack" aria-label={name}>
      <div class="row">
        <h2>{name}</h2>
        <span class={`job-state ${state}`} role="status">
          {doing ?? formatName(state)}
        </span>
      </div>
      {running && (
        <progress aria-label="Progress" max={frames.total} value={frames.done + frames.failed} />
      )}
      <p class="hint">
        {formatCount(frames.done)} of {formatCount(frames.total)} rendered · {created}
      </p>
      {stalled !== null && (
        <Notice tone="error" title="Stalled">
          {stalled}
        </Notice>
      )}
      {frames.failed > 0 && <FailedFrames client={client} job={job} />}
      <div class="job-buttons row">
        <JobResults client={client} job={job} run={run} />
        <div class="job-buttons">
          {/* One button for both, so that it keeps the focus as it changes. */}
          {state !== 'succeeded' && (
            <button
              type="button"
              onClick={() =>
                running ? change('Cancelling…', 'cancel') : change('Retrying…', 'retry')
              }
            >
              {running ? 'Cancel' : 'Retry'}
            </button>
          )}
          <DeleteButton name={name} onDelete={() => change('Deleting…', 'delete')} />
        </div>
      </div>
      {error !== undefined && (
        <p class="error-text" role="alert">
          {error}
        </p>
      )}
    </article>
  );
}
