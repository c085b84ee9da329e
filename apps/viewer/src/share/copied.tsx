/** Some text, and whether it reached the clipboard. */
export interface Copy {
  text: string;
  copied: boolean;
}

/** A page served over plain HTTP to another machine has no clipboard. */
export async function copy(text: string): Promise<Copy> {
  try {
    await navigator.clipboard.writeText(text);
    return { text, copied: true };
  } catch {
    return { text, copied: false };
  }
}

/** Shows the text in any case, to be checked or copied by hand. */
export function Copied({ what, text, copied }: Copy & { what: string }) {
  return (
    <>
      <p role="status">{copied ? `Copied the ${what}.` : `Copy the ${what} from here:`}</p>
      <textarea
        readOnly
        rows={2}
        aria-label="Text to copy"
        value={text}
        onFocus={(event) => event.currentTarget.select()}
      />
    </>
  );
}
