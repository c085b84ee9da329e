import type { Size } from '@pellucid/client/orbit';
import { useState } from 'preact/hooks';
import { Picker } from '../components/fields.tsx';
import { Notice } from '../components/notice.tsx';
import type { TaskProps } from '../components/task-props.ts';
import { useAction } from '../hooks/use-action.ts';
import { shareToken } from '../hooks/use-session.ts';
import { formatCount } from '../model/format.ts';
import type { ViewRequest } from '../model/view.ts';
import { viewHash } from '../model/view-link.ts';
import { Copied, type Copy, copy } from './copied.tsx';
import { curlCommands } from './curl.ts';
import { resized, saveImage } from './save-image.ts';

const MAX_SIDE = 8192;
const SIDES = { width: 'Width', height: 'Height' } as const;

const BACKGROUNDS = {
  page: 'As on the page',
  '#ffffff': 'White',
  '#000000': 'Black',
  transparent: 'Transparent',
  other: 'Another colour',
};

const presetsFor = ({ width, height }: Size): Record<string, Size> => ({
  'As shown': { width, height },
  Twice: { width: 2 * width, height: 2 * height },
  'Full HD': { width: 1920, height: 1080 },
  '4K': { width: 3840, height: 2160 },
});

/** The view as a picture of any size, as a command that renders that picture, or as a link. */
export function ExportForm({
  server,
  view,
  scene,
  requests,
}: TaskProps & { requests: ViewRequest[] }) {
  const { client, session } = server;
  const presets = presetsFor(requests[0]);
  const [size, setSize] = useState(presets['As shown']);
  const [backdrop, setBackdrop] = useState<keyof typeof BACKGROUNDS>('page');
  const [color, setColor] = useState('#808080');
  const [copied, setCopied] = useState<Copy & { what: string }>();
  const { doing, error, run } = useAction();
  const page = location.origin + location.pathname;

  const pixels = size.width * size.height;
  const tooLarge = pixels > session.maxFrameSamples;
  const rough = requests[0].samples === 4 && 4 * pixels > session.maxFrameSamples;
  const exported = () =>
    requests.map((request): ViewRequest => {
      const named: Record<string, string> = { page: request.background, other: color };
      const background = named[backdrop] ?? backdrop;
      return { ...resized(request, size), background, ...(rough && { samples: 1 }) };
    });

  function save(event: Event) {
    event.preventDefault();
    const subject = scene ?? { name: view.scene, unit: null };
    void run('Rendering…', () => saveImage(client, exported(), subject, view.measurements));
  }

  const offer = async (what: string, text: string) => setCopied({ what, ...(await copy(text)) });

  return (
    <form class="stack" onSubmit={save}>
      <div class="button-row">
        {Object.entries(presets).map(([name, preset]) => (
          <button
            key={name}
            type="button"
            aria-pressed={preset.width === size.width && preset.height === size.height}
            onClick={() => setSize(preset)}
          >
            {name}
          </button>
        ))}
      </div>
      <div class="row">
        {(['width', 'height'] as const).map((side) => (
          <label key={side} class="choice">
            {SIDES[side]}
            <input
              type="number"
              required
              min={1}
              max={MAX_SIDE}
              value={Number.isNaN(size[side]) ? '' : size[side]}
              onInput={(event) => setSize({ ...size, [side]: event.currentTarget.valueAsNumber })}
            />
          </label>
        ))}
      </div>
      <div class="row">
        <Picker
          label="Background"
          options={BACKGROUNDS}
          value={backdrop}
          onChange={(id) => setBackdrop(id)}
        />
        {backdrop === 'other' && (
          <input
            type="color"
            aria-label="Colour"
            value={color}
            onInput={(event) => setColor(event.currentTarget.value)}
          />
        )}
      </div>
      {(tooLarge || rough) && (
        <p class={tooLarge ? 'error-text' : 'hint'}>
          {tooLarge
            ? `The server renders ${formatCount(session.maxFrameSamples)} pixels at most for you.`
            : 'At this size the server cannot antialias.'}
        </p>
      )}
      {error !== undefined && (
        <Notice tone="error" title="Could not save the image">
          {error}
        </Notice>
      )}
      <div class="button-row">
        <button type="submit" class="primary" disabled={tooLarge}>
          {doing ?? 'Save image'}
        </button>
        <button
          type="button"
          title="Opens this view for anyone who has access to the server"
          onClick={() => offer('link', page + viewHash(view, shareToken()))}
        >
          Copy link
        </button>
        <button
          type="button"
          title="A command that renders this image"
          onClick={({ currentTarget: { form } }) =>
            form?.reportValidity() &&
            offer('command', curlCommands(page, exported(), session.guarded))
          }
        >
          Copy curl
        </button>
      </div>
      {copied && <Copied {...copied} />}
    </form>
  );
}
