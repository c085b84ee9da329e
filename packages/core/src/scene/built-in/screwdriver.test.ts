import { expect, test } from 'vitest';
import { solidOf } from '../../effects/solid.ts';
import { screwdriver } from './screwdriver.ts';

test('each part of the screwdriver has its own name and a group, is closed, and faces outward', () => {
  const scene = screwdriver();
  expect(new Set(scene.parts.map(({ name }) => name)).size).toBe(scene.parts.length);
  for (const part of scene.parts) {
    expect(part.ancestors.length, part.name).toBeGreaterThan(0);
    expect(solidOf(scene, [part]), part.name).toMatchObject({ enclosing: true, orientation: 1 });
  }
});
