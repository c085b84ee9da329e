import { createHash } from 'node:crypto';
import { readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { validate } from '@pellucid/core/protocol';
import { z } from 'zod';
import { decodeJson } from '../json.ts';

const RECORD_FILE = 'scene.json';
const ID_LENGTH = 32;

const point = z.tuple([z.number(), z.number(), z.number()]);

/**
 * Version 1 of scene.json, which must stay readable for ever. It shares nothing with the
 * protocol's schemas, so that a change to those cannot make stored scenes invalid.
 */
const sceneRecordSchema = z.object({
  version: z.literal(1, 'this release reads version 1 only; upgrade Pellucid'),
  name: z.string(),
  createdAt: z.string(),
  /** The upload's original files. Each lies beside the record, named by its `sha256`. */
  files: z.array(z.object({ path: z.string(), sha256: z.string().regex(/^[0-9a-f]{64}$/) })).min(1),
  /** What parsing the files found, so that listing scenes needs no parse. Later releases add to it. */
  summary: z.looseObject({
    triangles: z.int(),
    bounds: z.object({ min: point, max: point }),
    transparent: z.boolean(),
    /** Release 0.1.0 wrote neither. */
    unit: z.string().nullable().optional(),
    up: z.enum(['y', 'z']).optional(),
    warnings: z.array(z.string()),
  }),
  /** Set when the summary of a scene that 0.1.0 stored is renewed. Until then, it has no `up`. */
  firstFormatsOnly: z.boolean().optional(),
});

export type SceneRecord = z.infer<typeof sceneRecordSchema>;
export type StoredFile = SceneRecord['files'][number];

/** Whether the upload was accepted by 0.1.0, which saw only the formats that it read. */
export const isFromFirstRelease = (record: SceneRecord) =>
  record.firstFormatsOnly ?? !record.summary.up;

export function isSceneId(text: string): boolean {
  return text.length === ID_LENGTH && /^[0-9a-f]+$/.test(text);
}

/** A lone file's name is no part of its id. Several files find each other by path, so theirs are. */
export function sceneIdOf(files: StoredFile[]): string {
  if (files.length === 1) return files[0].sha256.slice(0, ID_LENGTH);
  const lines = files.map(({ sha256, path }) => `${sha256} ${JSON.stringify(path)}\n`).sort();
  return createHash('sha256').update(lines.join('')).digest('hex').slice(0, ID_LENGTH);
}

export async function readRecord(folder: string): Promise<SceneRecord> {
  const bytes = await readFile(join(folder, RECORD_FILE));
  return validate(sceneRecordSchema, decodeJson(bytes, RECORD_FILE));
}

/** Atomic: a reader finds the old record or the new one, whole. */
export async function writeRecord(folder: string, record: SceneRecord): Promise<void> {
  const draft = join(folder, `${RECORD_FILE}.new`);
  await writeFile(draft, `${JSON.stringify(record, null, 2)}\n`, { flush: true });
  await rename(draft, join(folder, RECORD_FILE));
}
