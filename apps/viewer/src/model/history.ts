/** A value with what it was, and what has been undone. */
export interface History<Value> {
  past: Value[];
  now: Value;
  future: Value[];
  /** What made the last step, and when it last added to it. */
  gesture?: Gesture;
}

/** Changes of one name that follow each other closely, as in a drag, make one step. */
export interface Gesture {
  name: string;
  atMs: number;
}

const MOST_STEPS = 200;
const GESTURE_GAP_MS = 700;

export const begin = <Value>(now: Value): History<Value> => ({ past: [], now, future: [] });

export function record<Value>(old: History<Value>, now: Value, gesture?: Gesture): History<Value> {
  if (now === old.now) return old;
  const goesOn =
    gesture &&
    gesture.name === old.gesture?.name &&
    gesture.atMs - old.gesture.atMs < GESTURE_GAP_MS;
  const past = goesOn ? old.past : [...old.past, old.now].slice(-MOST_STEPS);
  return { past, now, future: [], gesture };
}

export function undo<Value>(old: History<Value>): History<Value> {
  const { past, now, future } = old;
  if (past.length === 0) return old;
  return { past: past.slice(0, -1), now: past[past.length - 1], future: [now, ...future] };
}

export function redo<Value>(old: History<Value>): History<Value> {
  const { past, now, future } = old;
  if (future.length === 0) return old;
  return { past: [...past, now], now: future[0], future: future.slice(1) };
}
