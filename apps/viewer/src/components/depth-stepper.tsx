import type { Ray } from '../hooks/use-pointer.ts';
import { IconButton } from './icon.tsx';

/** Chooses among all that lies under the last click. */
export function DepthStepper({ ray: { hits, index, choose }, noun }: { ray: Ray; noun: string }) {
  if (hits.length < 2) return null;
  return (
    <div class="stepper row">
      <IconButton
        icon="previous"
        label="Nearer"
        disabled={index === 0}
        onClick={() => choose(index - 1)}
      />
      <select
        aria-label={`${noun} under the click`}
        value={index}
        onChange={(event) => choose(event.currentTarget.selectedIndex)}
      >
        {hits.map(({ part }, at) => (
          <option key={at} value={at}>
            {`${at + 1} of ${hits.length} deep: ${part || 'Unnamed'}`}
          </option>
        ))}
      </select>
      <IconButton
        icon="next"
        label="Deeper"
        disabled={index === hits.length - 1}
        onClick={() => choose(index + 1)}
      />
    </div>
  );
}
