import { expect, test } from 'vitest';
import { screwdriver } from '../../../../packages/core/src/scene/built-in/screwdriver.ts';
import { listParts } from '../../../../packages/core/src/scene/parts/list-parts.ts';
import { ghostRest, idsOf, isolate, nameParts, resolveStyles, restyle } from './styles.ts';
import { buildTree, rowsOf } from './tree.ts';

const scene = screwdriver();
const tree = buildTree(listParts(scene));
const treeOf = (paths) =>
  buildTree(
    paths.map((path, id) => ({
      id,
      name: path.split('/').pop(),
      path: path.split('/').slice(0, -1),
    })),
  );

test.each(['rotor', '*GEAR*', 'c??l ?', '*', 'Ball 1', 'b.t', '(bit)', 'B\\it', '\\*'])(
  'the glob %s takes the parts that the server takes',
  (match) => expect(idsOf(tree, { match })).toEqual(listParts(scene, match).map(({ id }) => id)),
);

test('a node that only wraps a part of its own name is left out', () => {
  const { root } = treeOf(['a/p/p', 'a/q/q', 'a/q/r', 'b/p']);
  const rows = rowsOf(root.children, { has: () => true });
  expect(rows.map(({ node, depth }) => `${depth}${node.name}`).join(' ')).toBe(
    '0a 1p 1q 2q 2r 0b 1p',
  );
});

test('many parts are named by a glob, unless it would take others too', () => {
  const bolts = treeOf(['left', 'right'].flatMap((side) => Array(30).fill(`${side}/bolts/bolt`)));
  const [left] = bolts.root.children;
  expect(nameParts(bolts, left.ids, 'left')).toEqual({ match: 'left' });
  expect(nameParts(bolts, left.ids, 'bolts')).toEqual({ ids: left.ids });
});

test('rules do not pile up, and ghosting brings back what isolating hid', () => {
  const part = { ids: [1] };
  const painted = restyle(restyle([], part, { color: '#000000' }), part, { color: '#ffffff' });
  expect(painted).toEqual([{ ids: [1], color: '#ffffff' }]);
  const alone = isolate(painted, part);
  expect(resolveStyles(tree, alone).filter(({ hide }) => !hide)).toHaveLength(1);
  const styles = resolveStyles(tree, ghostRest(alone, part).styles);
  expect(styles.slice(0, 2)).toEqual([
    { color: expect.any(String) },
    { color: '#ffffff', hide: false, opacity: 1 },
  ]);
});
