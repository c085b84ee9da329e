import type { EffectInfo, MethodChoice } from '@pellucid/core/protocol';
import { type ParameterValue, parametersOf } from '../model/parameters.ts';
import { Fold } from './fields.tsx';
import { ParameterField } from './parameter-field.tsx';

interface Props {
  /** The methods or the effects that the server offers. */
  offered: EffectInfo[];
  choice: MethodChoice;
  /** Parameters that have a control of their own elsewhere. */
  omit?: readonly string[];
  onChange(choice: MethodChoice): void;
}

/** With more parameters than this, all but the first are folded away. */
const MOST_UNFOLDED = 3;

/** A chosen method's or effect's line of help, and a control for each of its parameters. */
export function ChoiceFields({ offered, choice, omit = [], onChange }: Props) {
  const info = offered.find(({ id }) => id === choice.id);
  const parameters = parametersOf(info?.params ?? {}).filter(({ name }) => !omit.includes(name));
  const fields = parameters.map((parameter) => (
    <ParameterField
      key={`${choice.id} ${parameter.name}`}
      parameter={parameter}
      value={(choice[parameter.name] as ParameterValue | undefined) ?? parameter.default}
      onChange={(value) => onChange({ ...choice, [parameter.name]: value })}
    />
  ));
  const many = fields.length > MOST_UNFOLDED;
  return (
    <>
      <p class="hint">{info?.summary}</p>
      {many ? fields[0] : fields}
      {many && <Fold title="More parameters">{fields.slice(1)}</Fold>}
    </>
  );
}
