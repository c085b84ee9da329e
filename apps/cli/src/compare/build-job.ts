import { type JobRequest, renderRequestSchema, type ValidJobRequest } from '@pellucid/core';
import { decodeFields } from '@pellucid/server';

/** What the command line says of a job. */
export interface JobFlags {
  models: string[];
  methods?: string[];
  turntable?: number;
  name?: string;
  repeats?: number;
  /** Only false says anything. */
  compare?: boolean;
  /** The text of request fields. */
  fields: object;
}

/** An argument is JSON, or a list such as `s-buffer,k-plus:k=8:culling=occupancy`. */
function parseMethods(argument: string): unknown[] {
  const decode = (texts: object) => decodeFields(renderRequestSchema.pick({}), texts);
  if (/^\s*[[{]/.test(argument)) return [decode({ '--methods': argument })['--methods']].flat();
  return (
    argument.match(/[^\s,]+/g)?.map((text) => {
      const [id, ...pairs] = text.split(':');
      const params = pairs.map((pair) => {
        const [, name, value] = /^(\w+)=(.+)$/.exec(pair) ?? [];
        if (name) return [name, value];
        throw new Error(`--methods ${text}: write a parameter as NAME=VALUE, as in k-plus:k=8`);
      });
      return params.length === 0 ? id : { id, ...decode(Object.fromEntries(params)) };
    }) ?? []
  );
}

/** Leaves out the `fields`, and axes such as `method.k` that vary a part of one. */
function without<Value>(record: Record<string, Value>, fields: string[]): Record<string, Value> {
  const entries = Object.entries(record);
  return Object.fromEntries(entries.filter(([key]) => !fields.includes(key.split('.')[0])));
}

/** The job that the flags describe. Each replaces what a job file says of the same field. */
export function buildJob(flags: JobFlags, file?: ValidJobRequest): JobRequest {
  const { models, methods, turntable, name = file?.name, repeats = file?.repeats } = flags;
  if (!file && models.length === 0) throw new Error('name a model, or a job file');
  if (!file && !methods && flags.compare !== false) {
    throw new Error('name the methods, as in --methods s-buffer moments');
  }
  const base = decodeFields(renderRequestSchema, flags.fields);
  const scenes = models.length > 0 && { scene: models };
  const method = methods && { method: methods.flatMap(parseMethods) };
  const replaced = Object.keys({ ...base, ...scenes, ...method, ...(turntable && { camera: [] }) });
  const inherited = 'camera' in base ? undefined : file?.turntable;
  return {
    ...file,
    name,
    repeats,
    compare: flags.compare === false ? false : file?.compare,
    base: { ...without(file?.base ?? {}, replaced), ...base },
    axes: { ...scenes, ...without(file?.axes ?? {}, replaced), ...method },
    turntable: turntable ? { ...inherited, frames: turntable } : inherited,
  };
}
