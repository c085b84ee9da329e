import type { WebSocket, WebsocketPluginOptions } from '@fastify/websocket';
import { type FrameHeader, PellucidError, type StreamError } from '@pellucid/core/protocol';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Api, Services } from '../http/api.ts';
import { reportProblem } from '../http/problems.ts';
import { senderOf } from '../http/request-log.ts';
import { needs } from '../http/route-roles.ts';
import { decodeJson } from '../json.ts';
import { flagOf, type Limits, overLimit } from '../limits.ts';
import { Quota } from '../quota.ts';
import { Heartbeat } from '../stream/heartbeat.ts';
import { Intake } from '../stream/intake.ts';
import { type StreamHost, StreamSession } from '../stream/stream-session.ts';

const PROTOCOL = 'pellucid';
const GOING_AWAY = 1001;
const POLICY_VIOLATION = 1008;
const MESSAGE_TOO_BIG = 1009;
const CLOSE_HANDSHAKE_MS = 1000;

function end(socket: WebSocket, code: number, reason: string): void {
  socket.close(code, reason);
  setTimeout(() => socket.terminate(), CLOSE_HANDSHAKE_MS).unref();
}

export const websocketOptions = ({ maxMessage }: Limits): WebsocketPluginOptions => ({
  options: {
    maxPayload: maxMessage,
    // Never the first one offered, as by default: that could echo the token.
    handleProtocols: (offered) => offered.has(PROTOCOL) && PROTOCOL,
  },
  async preClose(this: FastifyInstance) {
    for (const socket of this.websocketServer.clients) {
      end(socket, GOING_AWAY, 'the server is shutting down');
    }
  },
});

/** A little-endian u32 header length, the JSON header, then the image. */
function frameMessage(header: FrameHeader, image: Uint8Array): Buffer {
  const json = Buffer.from(JSON.stringify(header));
  const length = Buffer.alloc(4);
  length.writeUInt32LE(json.length);
  return Buffer.concat([length, json, image]);
}

/** `ws` closes on the length that a message announces, gives no reason, and has no event before. */
function beforeClosingOnSize(socket: WebSocket, explain: () => void): void {
  const close = socket.close.bind(socket);
  socket.close = (code, reason) => {
    if (code === MESSAGE_TOO_BIG) explain();
    close(code, reason);
  };
}

function tooFast({ maxMessageRate }: Limits): PellucidError {
  return new PellucidError(
    'too-many',
    `over ${maxMessageRate} messages came in a second, so the next will be read in a second; send fewer, or start the server with a larger ${flagOf('maxMessageRate')}`,
  );
}

function serve(socket: WebSocket, request: FastifyRequest, services: Services): void {
  const { access, renderer, scenes, limits, log } = services;
  const { caller, socket: wire } = request;
  request.log.info(senderOf(request), 'stream');
  // Acks alone bound nothing: a client can send them, or bad messages, without ever reading.
  const intake = new Intake(socket, limits.maxMessageRate, () =>
    host.sendError(null, tooFast(limits)),
  );
  wire.on('drain', () => intake.review());
  beforeClosingOnSize(socket, () =>
    host.sendError(null, overLimit('the message', limits.maxMessage, flagOf('maxMessage'))),
  );
  const send = (message: Buffer | string) => {
    socket.send(message);
    heartbeat.sent(message.length);
    intake.review();
  };
  const host: StreamHost = {
    sourceOf: (view) => scenes.sourceOf(view, caller),
    async renderNewest(newest, options) {
      await caller.awaitFrame(options.signal);
      return renderer.renderNewest(() => ({ ...newest(), owner: caller.owner }), options);
    },
    simplify: (source, detail) => renderer.simplify(source, detail),
    sendFrame(header, image) {
      const refusal = access.refusalOf(caller);
      if (refusal) turnAway(refusal);
      else send(frameMessage(header, image));
    },
    sendError(seq, error) {
      const message: StreamError = { type: 'error', seq, problem: reportProblem(error, log) };
      send(JSON.stringify(message));
    },
  };
  const session = new StreamSession(host);
  const turnAway = (refusal: PellucidError) => {
    session.close();
    host.sendError(null, refusal);
    end(socket, POLICY_VIOLATION, 'access has ended');
  };
  const stopWatching = access.watch(caller, turnAway);
  const heartbeat = new Heartbeat({
    ping: () => socket.ping(),
    onRoundTrip: (ms) => session.pinged(ms),
    onDead: () => socket.terminate(),
  });
  socket.on('ping', () => intake.received());
  socket.on('pong', () => heartbeat.ponged());
  socket.on('close', () => {
    stopWatching();
    heartbeat.stop();
    session.close();
  });
  socket.on('message', (data: Buffer) => {
    intake.received();
    try {
      session.receive(decodeJson(data, 'the message'));
    } catch (error) {
      host.sendError(null, error);
    }
  });
}

export function streamRoute(app: Api, services: Services): void {
  const streams = new Quota('open streams', 'maxStreams', services.limits);
  app.route({
    method: 'GET',
    url: '/v1/stream',
    ...needs('share'),
    schema: { hide: true },
    async preHandler({ ws, socket, caller }) {
      if (ws && !socket.destroyed) socket.once('close', streams.take(caller.owner));
    },
    wsHandler: (socket, request) => serve(socket, request, services),
    handler() {
      throw new PellucidError('invalid-request', '/v1/stream is a WebSocket; connect with ws://');
    },
  });
}
