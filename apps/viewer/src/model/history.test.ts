import { expect, test } from 'vitest';
import { begin, record, redo, undo } from './history.ts';

test('a drag is one step, a pause or another gesture begins the next, and a change ends redoing', () => {
  const changes = [
    ['a', 0],
    ['a', 400],
    ['a', 800],
    ['b', 810],
    ['b', 5000],
  ];
  const steps = changes.reduce(
    (old, [name, atMs], i) => record(old, i + 1, { name, atMs }),
    begin(0),
  );
  expect([...steps.past, steps.now]).toEqual([0, 3, 4, 5]);
  expect(redo(undo(undo(steps))).now).toBe(4);
  expect(record(undo(steps), 9, { name: 'b', atMs: 5001 })).toMatchObject({
    past: [0, 3, 4],
    future: [],
  });
});
