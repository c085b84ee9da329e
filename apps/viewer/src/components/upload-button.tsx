import type { UploadFile } from '@pellucid/client';
import { FORMAT_NAMES, UPLOAD_EXTENSIONS } from '@pellucid/core/format-list';
import { useRef } from 'preact/hooks';
import { toUploadFiles } from '../model/dropped-files.ts';

const ACCEPTED = UPLOAD_EXTENSIONS.map((extension) => `.${extension}`).join();

interface Props {
  disabled: boolean;
  onFiles(files: UploadFile[]): void;
}

export function UploadButton({ disabled, onFiles }: Props) {
  const picker = useRef<HTMLInputElement>(null);

  function take(input: HTMLInputElement) {
    if (input.files?.length) onFiles(toUploadFiles(input.files));
    // Or choosing the same file again would be no change.
    input.value = '';
  }

  return (
    <>
      <button
        type="button"
        class="primary"
        disabled={disabled}
        title={`Opens a ${FORMAT_NAMES} model. Files and folders can also be dropped on the page.`}
        onClick={() => picker.current?.click()}
      >
        Upload
      </button>
      <input
        ref={picker}
        type="file"
        accept={ACCEPTED}
        multiple
        hidden
        onChange={(event) => take(event.currentTarget)}
      />
    </>
  );
}
