import type { PellucidClient } from '@pellucid/client';
import type { MethodInfo } from '@pellucid/core/protocol';
import { useState } from 'preact/hooks';
import { Modal } from '../../components/modal.tsx';
import { Notice } from '../../components/notice.tsx';
import { useAction } from '../../hooks/use-action.ts';
import { formatCount } from '../../model/format.ts';
import type { ViewRequest } from '../../model/view.ts';
import { comparisonJob } from './comparison.ts';

/** Ticked at first, with the view's own. Effects need layers in order, which few shortcuts give. */
const SUGGESTED = ['auto', 'k-plus', 'weighted-blended'];
const SUGGESTED_FOR_EFFECTS = ['auto', 'k-plus'];

interface Props {
  client: PellucidClient;
  request: ViewRequest;
  methods: MethodInfo[];
}

function suggestedFor({ effect = 'transparency', method }: ViewRequest): Set<string> {
  const effectId = typeof effect === 'string' ? effect : effect.id;
  const others = effectId === 'transparency' ? SUGGESTED : SUGGESTED_FOR_EFFECTS;
  return new Set([method.id, ...others]);
}

function CompareForm({ client, request, methods, onStarted }: Props & { onStarted(): void }) {
  const [ticked, setTicked] = useState(() => suggestedFor(request));
  const [turning, setTurning] = useState(false);
  const [cameras, setCameras] = useState('12');
  const { doing, error, run } = useAction();
  const ids = methods.map(({ id }) => id).filter((id) => ticked.has(id));
  const turntable = turning ? Number(cameras) : undefined;
  const frames = ids.length * (turntable ?? 1);

  function toggle(id: string) {
    const next = new Set(ticked);
    if (!next.delete(id)) next.add(id);
    setTicked(next);
  }

  async function start() {
    const scene = await client.scene(request.scene);
    const name = `Methods on ${scene.name}`.slice(0, 200);
    await client.jobs.create(comparisonJob(request, ids, { name, turntable }));
    onStarted();
  }

  function submit(event: Event) {
    event.preventDefault();
    void run('Starting…', start);
  }

  return (
    <form class="stack" onSubmit={submit}>
      <p class="hint">Each method renders this view, and is measured against the exact image.</p>
      <fieldset>
        <legend>Methods</legend>
        <div class="choices">
          {methods.map(({ id, title, summary }) => (
            <label key={id} class="choice" title={summary}>
              <input type="checkbox" checked={ticked.has(id)} onChange={() => toggle(id)} />
              {title}
            </label>
          ))}
        </div>
      </fieldset>
      <div class="row">
        <label class="choice">
          <input type="checkbox" checked={turning} onChange={() => setTurning(!turning)} />
          Turntable
        </label>
        {turning && (
          <label class="choice">
            Cameras
            <input
              type="number"
              min={1}
              required
              value={cameras}
              onInput={(event) => setCameras(event.currentTarget.value)}
            />
          </label>
        )}
      </div>
      {error !== undefined && (
        <Notice tone="error" title="Could not start the job">
          {error}
        </Notice>
      )}
      <div class="row">
        <span class="hint">
          {ids.length === 0
            ? 'Choose at least one method.'
            : `${formatCount(frames)} ${frames === 1 ? 'frame' : 'frames'}`}
        </span>
        <button type="submit" class="primary" disabled={ids.length === 0}>
          {doing ?? 'Start job'}
        </button>
      </div>
    </form>
  );
}

/** Starts a job that compares methods on the current view, and leads to the jobs page. */
export function CompareButton(props: Props) {
  const [open, setOpen] = useState(false);

  function showJobs() {
    setOpen(false);
    location.hash = '#jobs';
  }

  return (
    <>
      <button type="button" onClick={() => setOpen(true)}>
        Comparison job…
      </button>
      {open && (
        <Modal title="Compare methods" onClose={() => setOpen(false)}>
          <CompareForm {...props} onStarted={showJobs} />
        </Modal>
      )}
    </>
  );
}
