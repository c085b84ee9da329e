import { z } from 'zod';
import type { RenderRequest } from './render-request.ts';

export const KEY_ROLES = ['view', 'write', 'worker', 'admin'] as const;

const TEN_YEARS = 10 * 365 * 24 * 3600;

const viewSchema = z.record(z.string(), z.unknown());

export const shareRequestSchema = z.strictObject({
  scene: z.string().min(1),
  request: viewSchema
    .optional()
    .describe('The view to open on: a render request, whose `scene` may be left out.'),
  expiresIn: z.int().min(1).max(TEN_YEARS).optional().describe('In seconds. Without it, never.'),
});

export const shareSchema = z.object({
  id: z.string(),
  scene: z.string(),
  request: viewSchema.nullable(),
  createdBy: z.string().nullable().describe('The name of the key that made it, if one did.'),
  createdAt: z.iso.datetime(),
  expiresAt: z.iso.datetime().nullable(),
});

export const newShareSchema = shareSchema.extend({
  url: z.string().describe('Opens the viewer on the scene.'),
  token: z.string().describe('A bearer token for that scene alone. It is never shown again.'),
});

export const sessionSchema = z.object({
  role: z.enum([...KEY_ROLES, 'share']),
  name: z.string().nullable().describe("The key's name; null for a share, `--token` or no token."),
  guarded: z.boolean().describe('False if the server has neither `--token` nor keys.'),
  publicUrl: z.string().nullable().describe("The server's `--public-url`."),
  maxFrameSamples: z.int().describe('The largest frame allowed, as width x height x samples.'),
  maxFrameRate: z.int().nullable().describe('The most frames a second; null for no ceiling.'),
  share: shareSchema.nullable(),
});

type SharedView = Partial<RenderRequest>;

export type KeyRole = (typeof KEY_ROLES)[number];
export type ShareRequest = Omit<z.input<typeof shareRequestSchema>, 'request'> & {
  request?: SharedView;
};
export type Share = Omit<z.infer<typeof shareSchema>, 'request'> & { request: SharedView | null };
export type NewShare = Share & Pick<z.infer<typeof newShareSchema>, 'url' | 'token'>;
export type Session = Omit<z.infer<typeof sessionSchema>, 'share'> & { share: Share | null };
