import type { JobFrame } from '@pellucid/core/protocol';

/** At four bytes each, they leave room in a name of 255 for an index and an extension. */
const MOST_CHARACTERS = 56;

/** Only letters, digits and hyphens, so that it is a plain name on every file system. */
function slug(text: string): string {
  const hyphenated = text.normalize('NFC').replace(/[^\p{L}\p{M}\p{N}]+/gu, '-');
  return [...hyphenated].slice(0, MOST_CHARACTERS).join('').replace(/^-|-$/g, '');
}

/** Where a frame's pictures lie in the archive. The index makes the names unique, and orders them. */
export function archivePaths(frame: JobFrame, total: number, label: string) {
  const { index, request } = frame;
  const stem = `${String(index).padStart(String(total - 1).length, '0')}-${slug(label)}`;
  const extension = request.format === 'jpeg' ? 'jpg' : request.format;
  const errorImage = frame.errorImage === null ? null : `errors/${stem}.png`;
  return { image: `images/${stem}.${extension}`, errorImage };
}

/** A Content-Disposition header (RFC 6266) that names a file after a job. */
export function disposition(kind: 'inline' | 'attachment', title: string, file: string): string {
  const name = [slug(title), file].filter(Boolean).join('-');
  const ascii = name.replace(/[^\w.-]/gu, '_');
  return `${kind}; filename="${ascii}"; filename*=UTF-8''${encodeURIComponent(name)}`;
}
