import { describe } from 'vitest';
import { RERUNS, useProof } from './testing/conformance.ts';

// The limits that WebGPU promises, among them 8 storage buffers and 4 storage textures to a stage.
describe.runIf(RERUNS)("within WebGPU's default limits", () => {
  useProof({ defaultLimits: true })('as built', ({ subject, slow }) => {
    return subject !== 'reference' && !slow;
  });
});
