import {
  type JobSettings,
  PellucidError,
  type ValidJobRequest,
  type ValidRenderRequest,
} from '../protocol/index.ts';
import { isWithinView } from '../protocol/within-view.ts';
import { parseRenderRequest } from '../request.ts';
import { type Axis, applyAxes, axesOf, type Fields } from './axes.ts';

const combinations = (axes: Axis[]) => axes.reduce((product, { length }) => product * length, 1);

/** The step along each axis of the combination numbered `number`; the last varies fastest. */
function stepsOf(number: number, axes: Axis[]): Map<Axis, number> {
  const steps = new Map<Axis, number>();
  let rest = number;
  for (const axis of axes.toReversed()) {
    steps.set(axis, rest % axis.length);
    rest = Math.floor(rest / axis.length);
  }
  return steps;
}

/**
 * The frames of a job, each worked out from its number, so that no job is ever expanded in memory.
 * A frame's `index` follows the axes as they were written. Its `position` is its place in the order
 * of rendering, where the frames of a view are neighbours. Stored jobs rely on both numberings.
 */
export class JobPlan {
  readonly total: number;
  readonly framesPerView: number;
  readonly settings: JobSettings;
  readonly #base: Fields;
  readonly #axes: Axis[];
  readonly #renderOrder: Axis[];

  /** Refuses unknown axes and more than `maxFrames`. Values are checked by `requestAt`. */
  constructor(job: ValidJobRequest, maxFrames = Number.MAX_SAFE_INTEGER) {
    this.settings = { compare: job.compare, repeats: job.repeats };
    this.#base = job.base;
    this.#axes = axesOf(job);
    this.total = combinations(this.#axes);
    if (this.total > maxFrames) {
      const factors = this.#axes.map(({ name, length }) => `${length} ${name}`).join(' x ');
      const detail = `the job has ${this.total} frames (${factors}), over the limit of ${maxFrames}; split it, or start the server with a larger --max-job-frames`;
      throw new PellucidError('too-large', detail);
    }
    const withinView = this.#axes.filter(({ field }) => isWithinView(field));
    this.framesPerView = combinations(withinView);
    this.#renderOrder = [...this.#axes.filter((axis) => !withinView.includes(axis)), ...withinView];
  }

  /** The index of the frame that is rendered at `position`. */
  indexAt(position: number): number {
    const steps = stepsOf(position, this.#renderOrder);
    return this.#axes.reduce((index, axis) => index * axis.length + (steps.get(axis) ?? 0), 0);
  }

  /** A frame's value on each axis. */
  axesAt(index: number): Fields {
    const steps = [...stepsOf(index, this.#axes)].reverse();
    return Object.fromEntries(steps.map(([axis, step]) => [axis.name, axis.at(step)]));
  }

  /** A frame's request. Throws if it is invalid, or if `check` does, naming its axis values. */
  requestAt(index: number, check?: (request: ValidRenderRequest) => void): ValidRenderRequest {
    const values = this.axesAt(index);
    try {
      const request = parseRenderRequest(applyAxes(this.#base, this.#axes, values));
      check?.(request);
      return request;
    } catch (error) {
      if (!(error instanceof PellucidError)) throw error;
      const named = Object.entries(values).map(([name, v]) => `${name} = ${JSON.stringify(v)}`);
      const subject = named.length > 0 ? `frame ${index} (${named.join(', ')})` : 'base';
      throw new PellucidError(error.code, `${subject}: ${error.message}`, { cause: error });
    }
  }
}
