import type { JobDownload, PellucidClient } from '@pellucid/client';
import type { Job } from '@pellucid/core/protocol';
import { useState } from 'preact/hooks';
import { Modal } from '../../components/modal.tsx';
import type { useAction } from '../../hooks/use-action.ts';
import { saveFile } from '../../model/save-file.ts';

interface Props {
  client: PellucidClient;
  job: Job;
  run: ReturnType<typeof useAction>['run'];
}

const DOWNLOADS: [title: string, file: JobDownload][] = [
  ['CSV', 'results.csv'],
  ['Figure', 'figure.svg'],
  ['LaTeX', 'table.tex'],
  ['Animation', 'animation.webp'],
  ['Archive', 'archive.zip'],
];

/** The report and the downloads. They are fetched, since a link cannot carry a token. */
export function JobResults({ client, job, run }: Props) {
  const [report, setReport] = useState<string>();
  const fileName = (file: string) => `${job.name?.slice(0, 80) ?? job.id}-${file}`;
  const download = (file: JobDownload) => client.jobs.download(job.id, file);

  const save = (file: JobDownload) =>
    run('Downloading…', async () => saveFile(await (await download(file)).blob(), fileName(file)));
  const openReport = () =>
    run('Making the report…', async () => setReport(await (await download('report')).text()));
  const saveReport = (html: string) =>
    saveFile(new Blob([html], { type: 'text/html' }), fileName('report.html'));

  return (
    <div class="job-buttons">
      <button type="button" onClick={openReport}>
        Report
      </button>
      {DOWNLOADS.map(([title, file]) => (
        <button key={file} type="button" onClick={() => save(file)}>
          {title}
        </button>
      ))}
      {report !== undefined && (
        <Modal wide title="Report" onClose={() => setReport(undefined)}>
          {/* The sandbox keeps the report's script from this page's token. */}
          <iframe
            title="The job's report"
            sandbox="allow-scripts allow-downloads"
            srcdoc={report}
          />
          <button type="button" onClick={() => saveReport(report)}>
            Save as HTML
          </button>
        </Modal>
      )}
    </div>
  );
}
