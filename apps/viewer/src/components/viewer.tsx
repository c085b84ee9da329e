import { useState } from 'preact/hooks';
import { useFileDrop } from '../hooks/use-file-drop.ts';
import { useMotion } from '../hooks/use-motion.ts';
import { usePage } from '../hooks/use-page.ts';
import { usePanes } from '../hooks/use-panes.ts';
import type { PictureOptions } from '../hooks/use-picture.ts';
import { usePointer } from '../hooks/use-pointer.ts';
import { useProbe } from '../hooks/use-probe.ts';
import { homeScene, useScenes } from '../hooks/use-scenes.ts';
import type { Server } from '../hooks/use-session.ts';
import { useShortcuts } from '../hooks/use-shortcuts.ts';
import { useTabVisible } from '../hooks/use-tab-visible.ts';
import { useView } from '../hooks/use-view.ts';
import { InspectorDock } from '../inspector/inspector-dock.tsx';
import { viewOfRequest } from '../model/opening.ts';
import { PAGES } from '../pages/index.ts';
import { useParts } from '../parts/use-parts.ts';
import { GestureHelp } from './gesture-help.tsx';
import { IconButton } from './icon.tsx';
import { LazyPage } from './lazy-page.tsx';
import { Notices } from './notices.tsx';
import { Panel } from './panel.tsx';
import { Stage } from './stage.tsx';
import { TABS, type Tab } from './tabs.ts';
import { Toolbar } from './toolbar.tsx';
import { TopBar } from './top-bar.tsx';

interface Props extends Pick<PictureOptions, 'onDisconnect'> {
  server: Server;
}

/** Holds the page's state, and lays out the picture and its controls. */
export function Viewer({ server, onDisconnect }: Props) {
  const { client, session } = server;
  const opening = (scene = homeScene(server.scenes)) =>
    viewOfRequest(scene, session.share?.request ?? {});
  const storageKey = session.share ? `pellucid-view ${session.share.id}` : 'pellucid-view';
  const { view, actions, can, brokenLink } = useView(opening, storageKey);
  const library = useScenes(server, actions.openScene);
  const scene = library.scenes.find(({ id }) => id === view.scene);
  const up = view.up ?? scene?.up ?? 'y';

  const openPage = usePage();
  const [tab, setTab] = useState(TABS[0]);
  const [panelOpen, setPanelOpen] = useState(true);
  const drop = useFileDrop(library.upload);
  useShortcuts(actions, openPage === undefined);

  const [moving, motion] = useMotion();
  const paused = !useTabVisible() || openPage !== undefined;
  const { maxFrameSamples } = session;
  const panes = usePanes(view, {
    client,
    actions,
    up,
    maxFrameSamples,
    moving,
    paused,
    onDisconnect,
  });
  const parts = useParts(client, view.scene, view.framing === undefined);
  const pointer = usePointer({ client, view, up, actions, tree: parts.tree });
  const probe = useProbe(`${view.scene} ${pointer.tool}`);

  function openTab(chosen: Tab) {
    setTab(chosen);
    pointer.setTool(chosen.tool);
  }

  const shared = { server, library, view, actions };
  const task = { ...shared, scene, up, parts, panes, motion, pointer };
  return (
    <div class="viewer" {...drop.handlers}>
      <div class="page main-view" inert={openPage !== undefined}>
        <TopBar {...task} />
        <Stage {...task} probe={probe}>
          {pointer.tool === 'inspect' && <InspectorDock {...task} probe={probe} moving={moving} />}
          <Notices
            offline={panes.some(({ picture }) => picture.offline)}
            {...{ library, pointer, brokenLink }}
            onDismissLink={actions.dismissBrokenLink}
          />
        </Stage>
        <Toolbar
          {...{ actions, can }}
          camera={view.camera}
          onReset={() => actions.update(() => opening(scene))}
        >
          <GestureHelp tool={pointer.tool} aiming={probe.spot !== undefined} />
          <IconButton
            icon="panel"
            label={panelOpen ? 'Hide panel' : 'Show panel'}
            onClick={() => setPanelOpen(!panelOpen)}
          />
        </Toolbar>
        <Panel {...task} tab={tab} onTab={openTab} hidden={!panelOpen} />
      </div>
      {PAGES.map((page) => (
        <LazyPage key={page.hash} page={page} open={page === openPage} {...shared} />
      ))}
      {drop.hovering && server.canWrite && <div class="drop-target">Drop a model to open it</div>}
    </div>
  );
}
