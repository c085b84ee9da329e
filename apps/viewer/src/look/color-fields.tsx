import type { ArrayInfo, COLOR_MAPS, ColorMap } from '@pellucid/core/protocol';
import { Picker } from '../components/fields.tsx';
import { ParameterField } from '../components/parameter-field.tsx';
import type { TaskProps } from '../components/task-props.ts';
import { formatName } from '../model/format.ts';
import type { Look } from '../model/view.ts';

type ByArray = Extract<Look['colorBy'], object>;

/** Importing the value would pull zod into the page; the type keeps this copy true. */
const MAPS: typeof COLOR_MAPS = [
  'viridis',
  'plasma',
  'inferno',
  'magma',
  'cividis',
  'turbo',
  'coolwarm',
  'gray',
];
const MAP_TITLES = Object.fromEntries(MAPS.map((map) => [map, formatName(map)])) as Record<
  ColorMap,
  string
>;

/** Sets an array's option apart from the words that `colorBy` knows. */
const ARRAY = 'array:';

interface ArrayProps {
  choice: ByArray;
  info: ArrayInfo | undefined;
  /** The range of the frame on the page. */
  used: [number, number] | undefined;
  onChange(choice: ByArray): void;
}

function ArrayFields({ choice, info, used, onChange }: ArrayProps) {
  const components = Array.from({ length: info?.components ?? 1 }, (_, i) => [i, `Component ${i}`]);
  const range = choice.range ?? used;
  return (
    <>
      {components.length > 1 && (
        <Picker
          label="Value"
          options={{ ...Object.fromEntries(components), length: 'Length' }}
          value={String(choice.component ?? 'length')}
          onChange={(id) =>
            onChange({
              ...choice,
              component: id === 'length' ? undefined : Number(id),
              range: undefined,
            })
          }
        />
      )}
      <Picker
        label="Colour map"
        options={MAP_TITLES}
        value={choice.map ?? MAPS[0]}
        onChange={(map) => onChange({ ...choice, map })}
      />
      {range &&
        ['from', 'to'].map((name, end) => (
          <ParameterField
            key={name}
            parameter={{
              name,
              kind: 'number',
              integer: false,
              default: Number(range[end].toPrecision(4)),
            }}
            value={choice.range?.[end]}
            onChange={(value) =>
              onChange({
                ...choice,
                range:
                  value === undefined
                    ? undefined
                    : (range.with(end, Number(value)) as typeof range),
              })
            }
          />
        ))}
    </>
  );
}

/** Where colours come from. It offers what the scene has: lines, and data arrays. */
export function ColorFields({ view: { look }, actions, scene, panes }: TaskProps) {
  const { colorBy = 'material' } = look;
  const { arrays = [], segments = 0 } = scene ?? {};
  const onChange = (colorBy: Look['colorBy']) => actions.change({ look: { ...look, colorBy } });
  const options = {
    material: 'Material',
    part: 'Part',
    ...(segments > 0 && { direction: 'Direction of lines' }),
    ...Object.fromEntries(arrays.map(({ name }) => [ARRAY + name, name])),
  };
  return (
    <>
      <Picker<string>
        label="Colour by"
        options={options}
        value={typeof colorBy === 'string' ? colorBy : ARRAY + colorBy.array}
        onChange={(id) =>
          onChange(
            id.startsWith(ARRAY) ? { array: id.slice(ARRAY.length) } : (id as Look['colorBy']),
          )
        }
      />
      {typeof colorBy === 'object' && (
        <ArrayFields
          choice={colorBy}
          info={arrays.find(({ name }) => name === colorBy.array)}
          used={panes[0].picture.frame?.stats.colorScale?.range}
          onChange={onChange}
        />
      )}
    </>
  );
}
