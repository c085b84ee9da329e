import { clamp } from '@pellucid/client/orbit';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Icon } from '../components/icon.tsx';
import { formatCount } from '../model/format.ts';
import { GHOST_COLOR, type Style } from './styles.ts';
import { labelOf, lineOf, outerGroups, type PartNode, type PartTree, rowsOf } from './tree.ts';

interface Props {
  tree: PartTree;
  /** The outermost nodes to list. */
  tops: PartNode[];
  selected: ReadonlySet<number>;
  styles: Style[];
  /** Whenever this changes, it is scrolled to. */
  reveal: PartNode | undefined;
  onSelect(ids: number[], glob?: string): void;
  onHide(node: PartNode, hide: boolean): void;
  onFrame(): void;
}

const ROW_HEIGHT = matchMedia('(pointer: coarse)').matches ? 36 : 26;
/** Deeper groups are set in no further, or their names would have no room. */
const MOST_INDENTS = 8;

/** The tree of parts. Only the rows in sight exist, so its length costs nothing. */
export function PartList({ tree, tops, selected, styles, reveal, ...on }: Props) {
  const scroller = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(() => new Set(outerGroups(tree)));
  const [cursor, setCursor] = useState<{ node: PartNode }>();
  const [scrollTop, setScrollTop] = useState(0);
  const rows = useMemo(() => rowsOf(tops, open), [tops, open]);
  const at = useMemo(() => rows.findIndex(({ node }) => node === cursor?.node), [rows, cursor]);

  useLayoutEffect(() => {
    if (!reveal) return;
    setOpen((old) => new Set([...old, ...lineOf(reveal.parent)]));
    setCursor({ node: reveal });
  }, [reveal]);
  useLayoutEffect(() => scroller.current?.scrollTo(0, 0), [tops]);
  // Not on `at`: opening a group above the cursor must not scroll away from it.
  useLayoutEffect(() => {
    const list = scroller.current;
    if (!list || at < 0) return;
    const top = at * ROW_HEIGHT;
    list.scrollTop = clamp(list.scrollTop, top + ROW_HEIGHT - list.clientHeight, top);
  }, [cursor]);

  const isSelected = ({ ids }: PartNode) => ids.every((id) => selected.has(id));
  const isHidden = ({ ids }: PartNode) => ids.every((id) => styles[id].hide);

  function unfold(node: PartNode, wanted: boolean) {
    setOpen(new Set(wanted ? [...open, node] : [...open].filter((each) => each !== node)));
  }

  function choose(index: number, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent) {
    const { node } = rows[index];
    setCursor({ node });
    if (shiftKey && at >= 0) {
      const range = rows.slice(Math.min(at, index), Math.max(at, index) + 1);
      on.onSelect([...new Set([...selected, ...range.flatMap((row) => row.node.ids)])]);
    } else if (ctrlKey || metaKey) {
      const ids = new Set(selected);
      const change = isSelected(node) ? 'delete' : 'add';
      for (const id of node.ids) ids[change](id);
      on.onSelect([...ids]);
    } else on.onSelect(node.ids, node.name);
  }

  function onKeyDown(event: KeyboardEvent) {
    const node = rows[at]?.node;
    const goTo = (index: number) =>
      setCursor({ node: rows[clamp(index, 0, rows.length - 1)].node });
    const keys: Partial<Record<string, () => unknown>> = {
      ArrowDown: () => goTo(at + 1),
      ArrowUp: () => goTo(at - 1),
      Home: () => goTo(0),
      End: () => goTo(rows.length),
      ArrowRight: () => node && unfold(node, true),
      ArrowLeft: () => node && unfold(node, false),
      Enter: () => node && choose(at, event),
      ' ': () => node && on.onHide(node, !isHidden(node)),
    };
    if (!keys[event.key] || rows.length === 0) return;
    event.preventDefault();
    keys[event.key]?.();
  }

  function renderRow(index: number) {
    const { node, depth } = rows[index];
    const [label, hidden, isGroup] = [labelOf(node), isHidden(node), node.children.length > 0];
    const color = isGroup ? undefined : styles[node.ids[0]].color;
    const holdsSome = isGroup && !open.has(node) && node.ids.some((id) => selected.has(id));
    const only = (action: () => void) => (event: Event) => {
      event.stopPropagation();
      action();
    };
    return (
      // biome-ignore lint/a11y/useFocusableInteractive: the tree has the focus, and names its row.
      // biome-ignore lint/a11y/useKeyWithClickEvents: the tree takes the keys.
      <div
        key={node.key}
        id={`part-${node.key}`}
        role="treeitem"
        class={[hidden && 'off', index === at && 'cursor', holdsSome && 'holds']
          .filter(Boolean)
          .join(' ')}
        style={{ top: `${index * ROW_HEIGHT}px`, '--depth': Math.min(depth, MOST_INDENTS) }}
        title={lineOf(node).slice(0, -1).reverse().map(labelOf).join(' › ')}
        aria-label={label}
        aria-level={depth + 1}
        aria-selected={isSelected(node)}
        aria-expanded={isGroup ? open.has(node) : undefined}
        onClick={(event) => (event.detail === 2 ? on.onFrame() : choose(index, event))}
      >
        {isGroup && (
          <button
            type="button"
            class="unfold"
            tabIndex={-1}
            aria-label={`${open.has(node) ? 'Close' : 'Open'} ${label}`}
            onClick={only(() => unfold(node, !open.has(node)))}
          >
            <Icon name="next" />
          </button>
        )}
        {color && color !== GHOST_COLOR && <span class="dot" style={{ background: color }} />}
        <span class="name">{label}</span>
        {isGroup && <span class="hint">{formatCount(node.ids.length)}</span>}
        <button
          type="button"
          tabIndex={-1}
          aria-label={`${hidden ? 'Show' : 'Hide'} ${label}`}
          onClick={only(() => on.onHide(node, !hidden))}
        >
          <Icon name={hidden ? 'hidden' : 'shown'} />
        </button>
      </div>
    );
  }

  // The list is never taller than the screen.
  const first = Math.floor(scrollTop / ROW_HEIGHT);
  const count = clamp(
    rows.length - first,
    0,
    Math.ceil(Math.max(innerHeight, screen.height) / ROW_HEIGHT) + 1,
  );
  return (
    <div
      ref={scroller}
      class="part-list"
      role="tree"
      tabIndex={0}
      aria-label="Parts"
      aria-multiselectable
      aria-activedescendant={at < 0 ? undefined : `part-${rows[at].node.key}`}
      style={{ '--row': `${ROW_HEIGHT}px` }}
      onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: `${rows.length * ROW_HEIGHT}px` }}>
        {Array.from({ length: count }, (_, i) => renderRow(first + i))}
      </div>
    </div>
  );
}
