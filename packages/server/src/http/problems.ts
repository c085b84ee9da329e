import { maxHeaderSize, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { PellucidError, type Problem, type ProblemCode } from '@pellucid/core/protocol';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { systemCode, toPellucidError } from '../errors.ts';
import { flagOf } from '../limits.ts';
import type { Log } from '../logger.ts';
import { PROBLEM_TYPE } from './api.ts';

const codesByStatus: Record<number, ProblemCode> = { 403: 'forbidden', 404: 'not-found' };

/** Fastify and its plugins mark a client's mistakes with a 4xx `statusCode`. */
function explain(error: unknown): PellucidError {
  if (error instanceof PellucidError || !(error instanceof Error)) return toPellucidError(error);
  const status = 'statusCode' in error ? Number(error.statusCode) : 500;
  if (status >= 500) return toPellucidError(error);
  return new PellucidError(codesByStatus[status] ?? 'invalid-request', error.message);
}

/** Fastify's refusal of a long body names neither the limit nor its flag. Other errors pass. */
export function nameBodyLimit(error: unknown, request: FastifyRequest): unknown {
  if (systemCode(error) !== 'FST_ERR_CTP_BODY_TOO_LARGE') return error;
  return new PellucidError(
    'too-large',
    `this body may have ${request.routeOptions.bodyLimit} bytes at most; send models to POST /v1/scenes, or for more JSON start the server with a larger ${flagOf('maxMessage')}`,
  );
}

/** The problem to tell a client. One that is the server's own fault is logged too. */
export function reportProblem(error: unknown, log: Log): Problem {
  const explained = explain(error);
  if (explained.code === 'internal') log(`internal error: ${explained.stack ?? explained.message}`);
  return explained.toProblem();
}

export function sendProblem(reply: FastifyReply, problem: Problem): FastifyReply {
  if (problem.status === 401) reply.header('www-authenticate', 'Bearer');
  if (problem.status === 429 || problem.status === 503) reply.header('retry-after', '1');
  return reply.code(problem.status).type(PROBLEM_TYPE).send(JSON.stringify(problem));
}

function explainMalformed(error: Error): PellucidError {
  switch (systemCode(error)) {
    case 'HPE_HEADER_OVERFLOW':
      return new PellucidError(
        'headers-too-large',
        `the URL and headers may have ${maxHeaderSize} bytes together; send a long request as a POST's body, or raise --max-http-header-size in NODE_OPTIONS`,
      );
    case 'ERR_HTTP_REQUEST_TIMEOUT':
      return new PellucidError('timeout', `the headers took longer than ${flagOf('idleTimeout')}`);
    default:
      return new PellucidError('invalid-request', `bad HTTP: ${error.message}`);
  }
}

/** Answers bytes that Node could not read as HTTP. */
export function refuseMalformedHttp(error: Error, socket: Duplex): void {
  refuseOnSocket(socket, explainMalformed(error));
}

/** Answers without a route's help, and closes the connection. */
export function refuseOnSocket(socket: Duplex, error: PellucidError): void {
  const problem = error.toProblem();
  const body = JSON.stringify(problem);
  const head = [
    `HTTP/1.1 ${problem.status} ${STATUS_CODES[problem.status]}`,
    `Content-Type: ${PROBLEM_TYPE}`,
    `Content-Length: ${Buffer.byteLength(body)}`,
    'Connection: close',
  ];
  if (socket.writable) socket.write(`${head.join('\r\n')}\r\n\r\n${body}`);
  socket.destroy();
}
