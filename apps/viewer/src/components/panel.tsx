import type { Motion } from '../hooks/use-motion.ts';
import type { Pane } from '../hooks/use-panes.ts';
import { CompareButton } from '../pages/jobs/compare-button.tsx';
import type { SharedProps } from '../pages/page-props.ts';
import { Brand } from './brand.tsx';
import { DisplaySection } from './display-section.tsx';
import { Switch } from './fields.tsx';
import { MethodSection, RivalSection } from './method-section.tsx';
import { OpacitySlider } from './opacity-slider.tsx';
import { PageLinks } from './page-links.tsx';
import { SceneSection } from './scene-section.tsx';
import { ShareSection } from './share-section.tsx';
import { StatsSection } from './stats-section.tsx';

interface Props extends SharedProps {
  panes: Pane[];
  motion: Motion;
  hidden: boolean;
}

/** The main view's controls and figures. */
export function Panel({ server, library, view, actions, panes, motion, hidden }: Props) {
  const { client, device, methods, effects } = server;
  const requests = panes.flatMap(({ request }) => request ?? []);
  const sceneName = library.scenes.find(({ id }) => id === view.scene)?.name ?? view.scene;
  return (
    <aside class="panel" hidden={hidden}>
      <header>
        <Brand />
        {device.software && <span class="hint">software rendering</span>}
        <a href="docs">API</a>
      </header>
      <PageLinks />
      <SceneSection library={library} sceneId={view.scene} onOpen={actions.openScene}>
        <OpacitySlider
          value={view.opacity}
          motion={motion}
          onChange={(opacity) => actions.change({ opacity })}
        />
        <Switch
          label="Z is up"
          on={view.up === 'z'}
          onChange={(on) => actions.change({ up: on ? 'z' : 'y' })}
        />
      </SceneSection>
      <MethodSection methods={methods} view={view} onChange={actions.change} />
      <RivalSection methods={methods} view={view} onChange={actions.change} />
      <DisplaySection
        effects={effects}
        display={view.display}
        comparing={panes.length > 1}
        onChange={actions.changeDisplay}
      />
      <StatsSection pictures={panes.map(({ picture }) => picture)} device={device} />
      {requests.length > 0 && (
        <ShareSection {...{ server, view, sceneName, requests }}>
          <CompareButton client={client} request={requests[0]} methods={methods} />
        </ShareSection>
      )}
    </aside>
  );
}
