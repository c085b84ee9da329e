import { useState } from 'preact/hooks';
import { ExportForm } from '../share/export-form.tsx';
import { ShareButton } from '../share/share-button.tsx';
import { Brand } from './brand.tsx';
import { Modal } from './modal.tsx';
import { ScenePicker } from './scene-picker.tsx';
import type { TaskProps } from './task-props.ts';

/** Models in, and pictures and links out. */
export function TopBar(props: TaskProps) {
  const { server, panes } = props;
  const [exporting, setExporting] = useState(false);
  const requests = panes.flatMap(({ request }) => request ?? []);
  return (
    <header class="top-bar">
      <Brand />
      <ScenePicker {...props} />
      <span class="hint note">{server.canWrite && 'or drop a model on the page'}</span>
      <button type="button" disabled={requests.length === 0} onClick={() => setExporting(true)}>
        Export
      </button>
      {server.canWrite && <ShareButton {...props} request={requests.at(0)} />}
      {exporting && requests.length > 0 && (
        <Modal title="Export" onClose={() => setExporting(false)}>
          <ExportForm {...props} requests={requests} />
        </Modal>
      )}
    </header>
  );
}
