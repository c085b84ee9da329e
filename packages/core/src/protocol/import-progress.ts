import { z } from 'zod';

/** How far the reading of an upload has come. */
export const importProgressSchema = z.object({
  stage: z
    .enum(['waiting', 'unpacking', 'reading', 'meshing', 'building'])
    .describe('`meshing` turns CAD surfaces into triangles. `building` joins what was read.'),
  file: z.string().nullable().describe('The model that is being read.'),
  fraction: z
    .number()
    .nullable()
    .describe("The share of the upload's models that is done, from 0 to 1; null if unknown."),
  seconds: z.number().describe('Since the reading began.'),
});

export type ImportProgress = z.infer<typeof importProgressSchema>;
