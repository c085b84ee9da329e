import type { ImportProgress } from '@pellucid/core/protocol';
import type { Pointer } from '../hooks/use-pointer.ts';
import type { SceneLibrary, UploadProgress } from '../hooks/use-scenes.ts';
import { Notice } from './notice.tsx';

const STAGES: Record<ImportProgress['stage'], string> = {
  waiting: 'Waiting to read',
  unpacking: 'Unpacking',
  reading: 'Reading',
  meshing: 'Meshing',
  building: 'Assembling',
};

function UploadNotice({ name, sent, reading }: UploadProgress) {
  const sending = sent < 1;
  const doing = sending ? 'Uploading' : STAGES[reading?.stage ?? 'reading'];
  const share = sending ? sent : reading?.fraction;
  return (
    <Notice tone="info" title={`${doing} ${reading?.file ?? name}…`}>
      {/* Once it has had a value, only a new element is indeterminate. */}
      {share ? <progress key="known" value={share} /> : <progress key="unknown" />}
      {reading && (
        <span class="hint" aria-live="off">
          {Math.round(reading.seconds)} s so far
        </span>
      )}
    </Notice>
  );
}

/** An upload under way, or the last failure to open or delete a scene. */
export function LibraryNotices({ library }: { library: SceneLibrary }) {
  const { progress, failure } = library;
  return (
    <>
      {progress && <UploadNotice {...progress} />}
      {failure && (
        <Notice tone="error" title={failure.title} onDismiss={library.dismissFailure}>
          {failure.message}
        </Notice>
      )}
    </>
  );
}

interface Props {
  offline: boolean;
  library: SceneLibrary;
  pointer: Pointer;
  brokenLink: boolean;
  onDismissLink(): void;
}

/** What is under way or has gone wrong, shown over the picture. */
export function Notices({ offline, library, pointer, brokenLink, onDismissLink }: Props) {
  return (
    <div class="notices">
      {offline && (
        <Notice tone="info" title="No connection to the server">
          Reconnecting. Your view is kept.
        </Notice>
      )}
      {brokenLink && (
        <Notice tone="error" title="Could not open the link" onDismiss={onDismissLink}>
          It has been cut short or altered. Copy the whole of it again.
        </Notice>
      )}
      {pointer.error !== undefined && (
        <Notice tone="error" title="Nothing came of that click" onDismiss={pointer.dismissError}>
          {pointer.error}
        </Notice>
      )}
      <LibraryNotices library={library} />
    </div>
  );
}
