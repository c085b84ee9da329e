import type { MethodChoice } from '@pellucid/core/protocol';
import { ChoiceFields } from '../components/choice-fields.tsx';
import { Picker } from '../components/fields.tsx';
import type { TaskProps } from '../components/task-props.ts';
import { formatMany } from '../model/format.ts';
import { idsOf } from '../parts/styles.ts';
import { outerGroups, type PartTree } from '../parts/tree.ts';

const OPERANDS = ['a', 'b'] as const;

/** Whether the scene is of two parts or two groups, which need not be named. */
const isOfTwo = (tree: PartTree) => (outerGroups(tree).at(-1) ?? tree.root).children.length === 2;

function describeOperand(operand: unknown, otherwise: string): string {
  if (operand === undefined) return otherwise;
  if (typeof operand === 'string') return operand;
  if (!Array.isArray(operand)) return 'another scene';
  return operand.length === 1 ? operand[0] : formatMany(operand.length, 'part');
}

/** What is made of the layers. The solids of CSG are picked in the picture or the tree. */
export function EffectFields({ server: { effects }, view, actions, parts: { tree } }: TaskProps) {
  const { effect, choosing } = view.display;
  const selected =
    tree && view.selection ? idsOf(tree, view.selection).map((id) => tree.parts[id].name) : [];
  const named = OPERANDS.some((name) => effect[name] !== undefined);

  function change(effect: MethodChoice) {
    const unnamed = effect.id === 'csg' && OPERANDS.every((name) => effect[name] === undefined);
    const choosing = (unnamed && !(tree && isOfTwo(tree))) || undefined;
    actions.changeDisplay({ effect, choosing });
  }

  function take(name: string) {
    const taken = { ...effect, [name]: [...new Set(selected)] };
    actions.change({
      display: { ...view.display, effect: taken, choosing: undefined },
      selection: undefined,
    });
  }

  return (
    <>
      <Picker
        label="Effect"
        options={Object.fromEntries(effects.map(({ id, title }) => [id, title]))}
        value={effect.id}
        onChange={(id) => change({ id })}
      />
      <ChoiceFields offered={effects} choice={effect} omit={OPERANDS} onChange={change} />
      {choosing && <p role="status">Click a part in the picture, and make it solid A or B.</p>}
      {effect.id === 'csg' &&
        OPERANDS.map((name, index) => (
          <div key={name} class="row">
            <span class="name">
              <strong>{name.toUpperCase()}</strong>{' '}
              {describeOperand(
                effect[name],
                named
                  ? 'all the rest'
                  : choosing
                    ? 'not chosen'
                    : `the ${['first', 'second'][index]} of two`,
              )}
            </span>
            <button
              type="button"
              aria-label={`Use the selection as ${name.toUpperCase()}`}
              disabled={selected.length === 0}
              onClick={() => take(name)}
            >
              Use selection
            </button>
          </div>
        ))}
    </>
  );
}
