import type { ComponentType } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../model/explain.ts';
import type { Page } from '../pages/index.ts';
import type { PageProps, SharedProps } from '../pages/page-props.ts';
import { Notice } from './notice.tsx';
import { PageLinks } from './page-links.tsx';

interface Props extends SharedProps {
  page: Page;
  open: boolean;
}

/** Loads a page when it is first opened. From then on it keeps its state, also while hidden. */
export function LazyPage({ page, open, ...props }: Props) {
  const [{ Content, error }, setLoaded] = useState<{
    Content?: ComponentType<PageProps>;
    error?: string;
  }>({});
  useEffect(() => {
    if (!open) return;
    page.load().then(
      (Content) => setLoaded({ Content }),
      (cause) => setLoaded({ error: messageOf(cause) }),
    );
  }, [page, open]);

  return (
    <div class="page" hidden={!open}>
      {Content ? (
        <Content {...props} open={open} links={<PageLinks />} />
      ) : (
        <div class="gate">
          {open && error === undefined && <p class="hint">Loading…</p>}
          {error !== undefined && (
            <Notice tone="error" title={`Could not load ${page.title}`}>
              {error}. Reload to try again.
            </Notice>
          )}
        </div>
      )}
    </div>
  );
}
