import { useMemo, useState } from 'preact/hooks';
import type { TaskProps } from '../components/task-props.ts';
import { formatCount, formatMany } from '../model/format.ts';
import { openingOpacity } from '../model/opening.ts';
import { framed, type View } from '../model/view.ts';
import { PartList } from './part-list.tsx';
import { SelectionCard } from './selection-card.tsx';
import { idsOf, nameParts, resolveStyles, restyle } from './styles.ts';
import { findNodes, type PartTree } from './tree.ts';

function PartBrowser({ tree, ...props }: TaskProps & { tree: PartTree }) {
  const { view, actions, scene, pointer } = props;
  const { selection } = view;
  const [query, setQuery] = useState('');
  const glob = query.trim() && `*${query.trim()}*`;
  const tops = useMemo(() => (glob ? findNodes(tree, glob) : tree.root.children), [tree, glob]);
  const found = useMemo(() => tops.flatMap(({ ids }) => ids), [tops]);
  const styles = useMemo(() => resolveStyles(tree, view.styles), [tree, view.styles]);
  const selected = useMemo(
    () => new Set(selection ? idsOf(tree, selection) : []),
    [tree, selection],
  );
  const hidden = useMemo(() => styles.filter(({ hide }) => hide).length, [styles]);
  const [first] = selected;
  const picked = pointer.ray?.hits[pointer.ray.index];

  const select = (ids: number[], name?: string) =>
    actions.change({
      selection: ids.length > 0 ? { ...nameParts(tree, ids, name), dims: true } : undefined,
    });

  function selectFound(event: Event) {
    event.preventDefault();
    if (glob) select(found, glob);
  }

  function showAll(old: View): View {
    const shown = { ...old, styles: [], opacity: scene ? openingOpacity(scene) : old.opacity };
    return hidden > 0 ? framed(shown) : shown;
  }

  return (
    <>
      <form class="row" onSubmit={selectFound}>
        <input
          type="search"
          aria-label="Find a part"
          placeholder={`Find among ${formatMany(tree.leaves.length, 'part')}`}
          value={query}
          onInput={(event) => setQuery(event.currentTarget.value)}
        />
        {glob && found.length > 0 && (
          <button type="submit">Select {formatCount(found.length)}</button>
        )}
      </form>
      {tops.length === 0 && <p class="hint">No part or group has “{query.trim()}” in its name.</p>}
      <PartList
        {...{ tree, tops, selected, styles }}
        reveal={picked && tree.leaves[picked.partId]}
        onSelect={select}
        onHide={({ ids, name }, hide) =>
          actions.change({ styles: restyle(view.styles, nameParts(tree, ids, name), { hide }) })
        }
        onFrame={() => actions.update((old) => framed(old, old.selection))}
      />
      {view.styles.length > 0 && (
        <p class="row hint">
          {hidden > 0 ? `${formatMany(hidden, 'part')} hidden` : 'Some parts are restyled'}
          <button type="button" class="quiet" onClick={() => actions.update(showAll)}>
            Restore all parts
          </button>
        </p>
      )}
      {selection && first !== undefined ? (
        <SelectionCard {...props} {...{ tree, selection, selected }} style={styles[first]} />
      ) : (
        <p class="hint">
          Choose a part here, or in the picture. The same place again goes one part deeper.
        </p>
      )}
    </>
  );
}

/** Finding parts, and choosing how each is shown. */
export function PartsTab(props: TaskProps) {
  const { tree, error, retry } = props.parts;
  if (tree) return <PartBrowser key={props.view.scene} tree={tree} {...props} />;
  if (error === undefined) return <p class="hint">Listing the parts…</p>;
  return (
    <>
      <p class="error-text">Could not list the parts. {error}</p>
      <button type="button" onClick={retry}>
        Try again
      </button>
    </>
  );
}
