import { z } from 'zod';

/** The HTTP status and title of every cause that Pellucid reports. */
const problemKinds = {
  'invalid-request': { status: 400, title: 'Invalid request' },
  unauthorized: { status: 401, title: 'Token required' },
  forbidden: { status: 403, title: 'Not allowed' },
  'not-found': { status: 404, title: 'Not found' },
  'wrong-method': { status: 405, title: 'Method not allowed' },
  timeout: { status: 408, title: 'Request timeout' },
  conflict: { status: 409, title: 'Conflict' },
  'too-large': { status: 413, title: 'Too large' },
  'unknown-format': { status: 415, title: 'Unknown model format' },
  'unknown-encoding': { status: 415, title: 'Unknown encoding' },
  'invalid-model': { status: 422, title: 'Invalid model' },
  'cannot-render': { status: 422, title: 'Cannot render this request' },
  'too-many': { status: 429, title: 'Too many at once' },
  'headers-too-large': { status: 431, title: 'Headers too large' },
  internal: { status: 500, title: 'Internal error' },
  unavailable: { status: 503, title: 'Renderer unavailable' },
  'disk-full': { status: 507, title: 'Disk full' },
} as const;

export type ProblemCode = keyof typeof problemKinds;

/** An error as RFC 9457 has it. `code` is the stable name for programs to match on. */
export const problemSchema = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string().describe('The cause, with the field, line or limit concerned.'),
  code: z.string().describe('A stable name for the kind of problem.'),
});

export type Problem = z.infer<typeof problemSchema>;

/** An error whose message is meant for the user: it names the cause and what to change. */
export class PellucidError extends Error {
  override readonly name = 'PellucidError';
  readonly code: ProblemCode;

  constructor(code: ProblemCode, detail: string, options?: ErrorOptions) {
    super(detail, options);
    this.code = code;
  }

  toProblem(): Problem {
    const { code, message } = this;
    return { type: `urn:pellucid:problem:${code}`, ...problemKinds[code], detail: message, code };
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
