import type { Share } from '@pellucid/core/protocol';
import { useState } from 'preact/hooks';
import { Modal } from '../components/modal.tsx';
import { Notice } from '../components/notice.tsx';
import type { TaskProps } from '../components/task-props.ts';
import { useAction } from '../hooks/use-action.ts';
import type { View, ViewRequest } from '../model/view.ts';
import { viewHash } from '../model/view-link.ts';
import { Copied, type Copy, copy } from './copied.tsx';

const LOOPBACK = /^(127\.\d+\.\d+\.\d+|\[::1?\]|0\.0\.0\.0|(.+\.)?localhost)$/;

/** A link that has been made, and the view that it shows. */
interface Made extends Copy {
  id: string;
  view: View;
}

function Warnings({ link, guarded }: { link: string; guarded: boolean }) {
  const { hostname } = new URL(link);
  return (
    <>
      {LOOPBACK.test(hostname) && (
        <Notice tone="caution" title="This link works only on this computer">
          <span>
            It points at {hostname}. Open the viewer at the address that others use, or start the
            server with <code>--public-url</code>.
          </span>
        </Notice>
      )}
      {!guarded && (
        <Notice tone="caution" title="This server lets anyone in">
          <span>
            Whoever reaches it can open and delete every model. Start it with <code>--token</code>.
          </span>
        </Notice>
      )}
    </>
  );
}

/** One click makes a link to this view and copies it. The dialog that shows it also revokes links. */
export function ShareButton({ server, view, request }: TaskProps & { request?: ViewRequest }) {
  const { client, session } = server;
  const [open, setOpen] = useState(false);
  const [made, setMade] = useState<Made>();
  const [shares, setShares] = useState<Share[]>([]);
  const { doing, error, run } = useAction();
  const list = async () => (await client.shares.list()).filter(({ scene }) => scene === view.scene);

  async function share({ width, height, background, ...shown }: ViewRequest) {
    let link: Pick<Made, 'id' | 'text'> | undefined = made?.view === view ? made : undefined;
    if (!link || !(await list()).some(({ id }) => id === link?.id)) {
      setMade(undefined);
      const { id, url, token } = await client.shares.create({ scene: view.scene, request: shown });
      // A request has no room for these two, so then the link carries the view itself.
      const isMore = view.measurements.length > 0 || view.rival !== undefined;
      link = { id, text: isMore ? new URL(viewHash(view, token), url).href : url };
    }
    setMade({ id: link.id, view, ...(await copy(link.text)) });
    setShares(await list());
  }

  async function revoke(id: string) {
    await client.shares.revoke(id);
    if (id === made?.id) setMade(undefined);
    setShares(await list());
  }

  function onClick() {
    setOpen(true);
    setShares([]);
    if (request) void run('Making a link…', () => share(request));
  }

  return (
    <>
      <button type="button" disabled={!request} onClick={onClick}>
        Share
      </button>
      {open && (
        <Modal title="Share this view" onClose={() => setOpen(false)}>
          {error !== undefined && (
            <Notice tone="error" title="Could not do that">
              {error}
            </Notice>
          )}
          {made && (
            <>
              <Copied what="link" {...made} />
              <p class="hint">
                Whoever has it can turn, cut and measure this one model, until you revoke it.
              </p>
              <Warnings link={made.text} guarded={session.guarded} />
            </>
          )}
          {!made && error === undefined && (
            <p role="status">{doing ?? 'The link has been revoked.'}</p>
          )}
          <ul class="stack shares" aria-label="Links to this model">
            {shares.map(({ id, createdAt, createdBy }) => (
              <li key={id} class="row">
                {id === made?.id ? 'This link' : `Made ${new Date(createdAt).toLocaleString()}`}
                {createdBy && ` by ${createdBy}`}
                <button type="button" onClick={() => run('Revoking…', () => revoke(id))}>
                  Revoke
                </button>
              </li>
            ))}
          </ul>
        </Modal>
      )}
    </>
  );
}
