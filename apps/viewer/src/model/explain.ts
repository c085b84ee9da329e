import { ProblemError } from '@pellucid/client';

/** The server speaks to programs, of routes and fields. These are its causes for someone at a page. */
const REWORDED: [RegExp, string][] = [
  [
    /^there is no scene /,
    'This model is no longer on the server. Open another, or upload it again.',
  ],
  [
    /^this body may have \d+ bytes/,
    'This view is too long for the server. Style whole groups rather than single parts, or start the server with a larger --max-message.',
  ],
  [/^effect: give a or b/, 'Choose the solids to combine, under Look.'],
];

/** The lists of names that some refusals end in, which the tree of parts shows better. */
const NAME_LIST = /; the scene has ".*$/s;

export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (!(error instanceof ProblemError)) return error.message;
  const reworded = REWORDED.find(([pattern]) => pattern.test(error.message));
  return reworded?.[1] ?? error.message.replace(NAME_LIST, '');
}
