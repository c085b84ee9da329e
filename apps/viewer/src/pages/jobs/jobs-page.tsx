import { Brand } from '../../components/brand.tsx';
import { Notice } from '../../components/notice.tsx';
import type { PageProps } from '../page-props.ts';
import { JobCard } from './job-card.tsx';
import { useJobs } from './use-jobs.ts';
import './jobs.css';

/** The server's jobs, newest first. */
export function JobsPage({ server: { client }, open, links }: PageProps) {
  const { jobs, hasOlder, error, refresh, showOlder } = useJobs(client, open);
  return (
    <div class="jobs-page">
      <header class="row">
        <Brand />
        {links}
      </header>
      <main class="stack">
        <h1>Jobs</h1>
        {error !== undefined && (
          <Notice tone="error" title="Could not update the list">
            {error}
          </Notice>
        )}
        {!jobs && error === undefined && <p class="hint">Loading…</p>}
        {jobs?.length === 0 && (
          <p>
            No jobs yet. To compare methods on a model, go to View, open Analyse and press
            “Comparison job…”.
          </p>
        )}
        {jobs?.map((job) => (
          <JobCard key={job.id} client={client} job={job} onChange={refresh} />
        ))}
        {hasOlder && (
          <button type="button" onClick={showOlder}>
            Show older jobs
          </button>
        )}
      </main>
    </div>
  );
}
