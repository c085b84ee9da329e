import { expect, test } from 'vitest';
import { StrategyChooser } from './strategy.ts';

function run(chooser, frames, cullable, times) {
  return Array.from({ length: frames }, () => {
    const strategy = chooser.choose(cullable);
    chooser.record(strategy, times[strategy]);
    return strategy;
  });
}

test('culling is not tried where little is hidden', () => {
  const chosen = run(new StrategyChooser(), 10, 0.1, { 'one-pass': 9, 'front-to-back': 1 });
  expect(new Set(chosen)).toEqual(new Set(['one-pass']));
});

test('nothing else is tried where nearly all is hidden', () => {
  const chosen = run(new StrategyChooser(), 10, 0.97, { 'one-pass': 1, 'front-to-back': 9 });
  expect(new Set(chosen)).toEqual(new Set(['front-to-back']));
});

test('both are timed, the faster is kept, and the other is tried again later', () => {
  const chooser = new StrategyChooser();
  const early = run(chooser, 50, 0.5, { 'one-pass': 5, 'front-to-back': 9 });
  expect(early[0]).toBe('front-to-back');
  expect(new Set(early.slice(4))).toEqual(new Set(['one-pass']));
  expect(run(chooser, 80, 0.5, { 'one-pass': 5, 'front-to-back': 1 }).at(-1)).toBe('front-to-back');
});
