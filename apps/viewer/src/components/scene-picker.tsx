import type { SceneInfo } from '@pellucid/core/protocol';
import type { SharedProps } from '../pages/page-props.ts';
import { UploadButton } from './upload-button.tsx';

function SceneGroup({ label, scenes }: { label: string; scenes: SceneInfo[] }) {
  if (scenes.length === 0) return null;
  return (
    <optgroup label={label}>
      {scenes.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </optgroup>
  );
}

/** Opens another scene, or a file. A share has only its one, so it gets the name. */
export function ScenePicker({ server, library, view, actions }: SharedProps) {
  const { scenes } = library;
  if (server.session.share) return <strong class="scene-picker name">{scenes[0].name}</strong>;

  function choose(chosenId: string) {
    const chosen = scenes.find(({ id }) => id === chosenId);
    if (chosen) actions.openScene(chosen);
  }

  return (
    <div class="scene-picker row">
      <select
        aria-label="Scene"
        value={view.scene}
        onChange={(event) => choose(event.currentTarget.value)}
      >
        <SceneGroup label="Built in" scenes={scenes.filter((scene) => scene.builtIn)} />
        <SceneGroup label="Uploaded" scenes={scenes.filter((scene) => !scene.builtIn)} />
      </select>
      {server.canWrite && (
        <UploadButton disabled={library.progress !== undefined} onFiles={library.upload} />
      )}
    </div>
  );
}
