import { ConnectionError, ProblemError } from '../errors.ts';

/**
 * A browser tells a page nothing about a request that its origin may not make. One whose answer
 * stays unread is let through, though, and so tells a refusing server from an absent one.
 */
function isRunning(server: URL): Promise<boolean> {
  const health = `${server.origin}${server.pathname.replace(/\/?$/, '/healthz')}`;
  return fetch(health, { mode: 'no-cors', cache: 'no-store' }).then(
    () => true,
    () => false,
  );
}

/** Why `server` could not be used, in words for whoever wrote the page. */
export async function explainFailure(error: Error, server: URL): Promise<Error> {
  const reworded = (message: string) => new Error(message, { cause: error });
  if (error instanceof ProblemError && error.problem.status === 401) {
    const detail =
      'The server needs a token that is still valid: put a share’s in the attribute "token".';
    return new ProblemError({ ...error.problem, detail });
  }
  if (!(error instanceof ConnectionError) || server.origin === origin) return error;
  if (!(await isRunning(server))) return error;
  return reworded(
    origin === 'null'
      ? 'This page has no origin that the server could allow. Serve it over HTTP, not as a file.'
      : `The server does not allow this page. Start it with --allow-origin ${origin}`,
  );
}
