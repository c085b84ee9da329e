import { type PellucidClient, ProblemError, type ViewStream } from '@pellucid/client';
import { Easel } from '@pellucid/client/orbit';
import type { FrameHeader } from '@pellucid/core/protocol';
import type { RefObject } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../model/explain.ts';
import { recordArrival, type TrafficSample } from '../model/traffic.ts';
import type { ViewRequest } from '../model/view.ts';

export interface PictureOptions {
  client: PellucidClient;
  canvas: RefObject<HTMLCanvasElement | null>;
  /** A new object asks for a new frame. Without one there is no stream. */
  request: ViewRequest | undefined;
  moving: boolean;
  /** Nobody can see the canvas, so nothing is rendered for it. */
  paused: boolean;
  /** Told of each drop and failed attempt to reconnect. A new function reopens the stream. */
  onDisconnect(client: PellucidClient): void;
}

export interface Picture {
  /** The frame on the canvas. */
  frame: FrameHeader | undefined;
  /** Why the latest view was not drawn. */
  error: string | undefined;
  /** The final frame of the latest view is still to come. */
  pending: boolean;
  offline: boolean;
  traffic: TrafficSample[];
}

/** A view that has been sent. */
interface Asked {
  seq: number;
  request: ViewRequest;
  /** `rough` is a frame of one sample that stands in, until `fine` has been drawn. */
  pass: 'only' | 'rough' | 'fine';
}

/**
 * Keeps a canvas showing what the server renders for `request`. Antialiasing takes four times as
 * long, so a plain frame comes first, and the slow one is given up as soon as the view changes.
 */
export function usePicture(options: PictureOptions): Picture {
  const { client, canvas, request, moving, paused, onDisconnect } = options;
  const wanted = request !== undefined;
  const [traffic, setTraffic] = useState<TrafficSample[]>([]);
  const [link, setLink] = useState<{ stream: ViewStream; easel: Easel }>();
  const [asked, setAsked] = useState<Asked>();
  const [frame, setFrame] = useState<FrameHeader>();
  const [failure, setFailure] = useState<{ message: string; seq: number | null }>();
  const [offline, setOffline] = useState(false);
  /** The views that may still get a frame, oldest first. */
  const sent = useRef<Asked[]>([]);

  useEffect(() => {
    if (!wanted || !canvas.current) return undefined;
    const easel = new Easel(canvas.current);
    const stream = client.stream({
      async onFrame(received) {
        sent.current = sent.current.filter(({ seq }) => seq >= received.seq);
        const [drawn, newest] = [sent.current.at(0)?.request, sent.current.at(-1)?.request];
        await easel.show(received, drawn?.scene === newest?.scene ? drawn?.camera : undefined);
        setFrame(received);
        const { latencyMs, bytes } = received;
        setTraffic((old) => recordArrival(old, { atMs: performance.now(), latencyMs, bytes }));
        // A frame of an older view can overtake the error of a newer one, but does not undo it.
        setFailure((old) => (old?.seq && old.seq > received.seq ? old : undefined));
      },
      onError(error, seq) {
        setFailure({ message: messageOf(error), seq });
        if (error instanceof ProblemError && error.problem.status === 401) onDisconnect(client);
      },
      onStatus(status) {
        setOffline(status !== 'open');
        if (status !== 'open') onDisconnect(client);
      },
    });
    setLink({ stream, easel });
    return () => {
      stream.close();
      sent.current = [];
      setLink(undefined);
      setAsked(undefined);
      setFrame(undefined);
      setFailure(undefined);
      setOffline(false);
    };
  }, [client, canvas, onDisconnect, wanted]);

  const arrived = frame?.final === true && frame.seq === asked?.seq;

  function ask(request: ViewRequest, pass: Asked['pass']) {
    if (!link) return;
    const { stream } = link;
    // Only a pause makes the server give up a frame that it has begun.
    const interrupts = asked?.pass === 'fine' && !arrived && !paused;
    if (interrupts) stream.pause();
    // The page draws a heatmap's scale itself, where it is sharp and nothing covers it.
    const heatmap = { ...request.heatmap, legend: false };
    const samples = pass === 'fine' ? 4 : 1;
    const next = { seq: stream.view({ ...request, heatmap, samples }, { moving }), request, pass };
    if (interrupts) stream.resume();
    sent.current.push(next);
    setAsked(next);
  }

  // Layout effects wait for no paint, which would delay a view, and never comes in a hidden tab.
  useLayoutEffect(() => (paused ? link?.stream.pause() : link?.stream.resume()), [link, paused]);
  useLayoutEffect(() => {
    if (!link || !request) return;
    if (asked?.request.scene !== request.scene) link.easel.follow(undefined);
    link.easel.follow(request.camera);
    ask(request, request.samples === 4 ? 'rough' : 'only');
  }, [link, request, moving]);
  useLayoutEffect(() => {
    const isNewest = asked === sent.current.at(-1);
    if (arrived && asked?.pass === 'rough' && isNewest && !moving) ask(asked.request, 'fine');
  }, [arrived, asked]);

  const error = failure && (failure.seq ?? asked?.seq) === asked?.seq ? failure.message : undefined;
  const done = arrived && asked?.pass !== 'rough' && asked?.request === request;
  return { frame, error, pending: !done && error === undefined, offline, traffic };
}
