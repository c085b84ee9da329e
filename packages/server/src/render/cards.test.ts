import { expect, test } from 'vitest';
import { adapterIdsOn, backendOf } from './adapters.ts';
import { cardsIn, chooseCard, isSoftware } from './cards.ts';

const CARDS = ['NVIDIA GeForce RTX 4090', 'NVIDIA RTX A6000', 'AMD Radeon RX 7600 (RADV NAVI33)'];

test.each([
  ['0', 0],
  ['2', 2],
  ['radeon', 2],
  ['4090', 0],
  ['nvidia rtx a6000', 1],
])('"%s" is card %i', (wanted, number) => {
  expect(chooseCard(CARDS, wanted)).toBe(CARDS[number]);
});

test('a card that is absent or in doubt is refused, with the list', () => {
  expect(() => chooseCard(CARDS, '3')).toThrow(/no card "3".*0: NVIDIA.*2: AMD/);
  expect(() => chooseCard(CARDS, 'Arc')).toThrow(/no card "Arc"/);
  expect(() => chooseCard(CARDS, 'RTX')).toThrow(/several cards/);
});

test('a card that Dawn would mistake for an earlier one is refused', () => {
  expect(chooseCard(['Tesla T4', 'Tesla T4'], 'T4')).toBe('Tesla T4');
  expect(() => chooseCard(['Tesla T4', 'Tesla T4'], '1')).toThrow(/take card 0 for card 1/);
  expect(() => chooseCard(['RTX 4060 Ti', 'RTX 4060'], 'rtx 4060')).toThrow(/card 0 for card 1/);
  expect(chooseCard(['RTX 4060', 'RTX 4060 Ti'], '1')).toBe('RTX 4060 Ti');
});

test("Dawn's refusal lists the cards", () => {
  const refusal = `no adapter with backend 'd3d12' and name 'x' found
Available adapters:
 * backend: 'd3d12', name: 'Intel(R) UHD Graphics'
 * backend: 'd3d12', name: 'Microsoft Basic Render Driver'`;
  expect(cardsIn(refusal).map(isSoftware)).toEqual([false, true]);
  expect(isSoftware('microsoft-basic-render-driver')).toBe(true);
});

test("Windows' own software adapter follows its GPUs, and is tried nowhere else", () => {
  expect(adapterIdsOn('win32').slice(0, 2)).toEqual(['hardware', 'warp']);
  expect(backendOf('warp', 'win32')).toBe('d3d12');
  expect(adapterIdsOn('linux')).not.toContain('warp');
});
