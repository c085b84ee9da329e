import { REPORT_STYLE } from '@pellucid/report';
import { useState } from 'preact/hooks';
import { Brand } from '../../components/brand.tsx';
import { Notice } from '../../components/notice.tsx';
import { LibraryNotices } from '../../components/notices.tsx';
import { ParameterField } from '../../components/parameter-field.tsx';
import { ScenePicker } from '../../components/scene-picker.tsx';
import { Section } from '../../components/section.tsx';
import type { SceneLibrary } from '../../hooks/use-scenes.ts';
import type { Parameter } from '../../model/parameters.ts';
import { saveFile } from '../../model/save-file.ts';
import type { PageProps } from '../page-props.ts';
import { EXPERIMENTS, requestFields, SETTINGS, type Settings } from './settings.ts';
import { useSimulation } from './use-simulation.ts';

interface ResultsProps {
  simulation: ReturnType<typeof useSimulation>;
  library: SceneLibrary;
}

function Results({ simulation: { running, error, report }, library }: ResultsProps) {
  return (
    <main class="results" aria-busy={running}>
      <style>{REPORT_STYLE}</style>
      <div class="report">
        <h1>Depth culling{report && `: ${report.sceneName}`}</h1>
        <LibraryNotices library={library} />
        {running && (
          <Notice tone="info" title="Simulating…">
            <progress />
          </Notice>
        )}
        {error !== undefined && (
          <Notice tone="error" title="Could not simulate">
            {error}
          </Notice>
        )}
        {report ? (
          <div dangerouslySetInnerHTML={{ __html: report.markup }} />
        ) : (
          <p>
            How many hidden tiles would a GPU's hierarchical depth test reject in this scene, and at
            what cost in memory traffic? Press Run to compare five designs.
          </p>
        )}
      </div>
    </main>
  );
}

/** The depth-culling simulator, on the scene and camera of the main view. */
export function DepthSimPage({ server, library, view, actions, links }: PageProps) {
  const [settings, setSettings] = useState<Settings>({});
  const simulation = useSimulation(server.client);
  const { report } = simulation;
  const sceneName = library.scenes.find(({ id }) => id === view.scene)?.name ?? view.scene;
  const { azimuth, elevation, zoom } = view.camera;

  const field = (parameter: Parameter) => (
    <ParameterField
      key={parameter.name}
      parameter={parameter}
      value={settings[parameter.name] ?? parameter.default}
      onChange={(value) => setSettings((old) => ({ ...old, [parameter.name]: value }))}
    />
  );

  function submit(event: Event) {
    event.preventDefault();
    void simulation.run(sceneName, requestFields(view, settings));
  }

  return (
    <>
      <Results simulation={simulation} library={library} />
      <form class="panel" onSubmit={submit}>
        <header>
          <Brand />
        </header>
        {links}
        <Section title="Scene">
          <ScenePicker {...{ server, library, view, actions }} />
          <p class="hint">
            The camera is that of the view: azimuth {Math.round(azimuth)}°, elevation{' '}
            {Math.round(elevation)}°, zoom {zoom.toFixed(2)}.
          </p>
        </Section>
        <Section title="Experiments">{EXPERIMENTS.map(field)}</Section>
        <Section title="Settings">{SETTINGS.map(field)}</Section>
        <div class="actions row">
          <button type="submit" class="primary" disabled={simulation.running}>
            Run
          </button>
          <button type="button" disabled={!simulation.running} onClick={simulation.cancel}>
            Cancel
          </button>
          <button
            type="button"
            disabled={!report}
            onClick={() =>
              report &&
              saveFile(new Blob([report.page], { type: 'text/html' }), 'depth-culling.html')
            }
          >
            Save as HTML
          </button>
        </div>
      </form>
    </>
  );
}
