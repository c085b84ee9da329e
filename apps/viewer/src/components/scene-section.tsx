import { FORMAT_NAMES } from '@pellucid/core/format-list';
import type { SceneInfo } from '@pellucid/core/protocol';
import type { ComponentChildren } from 'preact';
import type { SceneLibrary } from '../hooks/use-scenes.ts';
import { formatCount } from '../model/format.ts';
import { Section } from './section.tsx';
import { UploadButton } from './upload-button.tsx';

interface Props {
  library: SceneLibrary;
  sceneId: string;
  onOpen(scene: SceneInfo): void;
  children: ComponentChildren;
}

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

function SceneDetails({ scene, onDelete }: { scene: SceneInfo; onDelete(): void }) {
  const confirmDelete = () => confirm(`Delete ${scene.name} from the server?`) && onDelete();
  return (
    <>
      <p class="row hint">
        {formatCount(scene.triangles)} {scene.triangles === 1 ? 'triangle' : 'triangles'}
        {!scene.builtIn && (
          <button type="button" class="quiet" onClick={confirmDelete}>
            Delete
          </button>
        )}
      </p>
      {scene.warnings.length > 0 && (
        <ul class="warnings" aria-label="Warnings">
          {scene.warnings.map((warning) => (
            <li key={warning}>{warning}</li>
          ))}
        </ul>
      )}
    </>
  );
}

export function SceneSection({ library, sceneId, onOpen, children }: Props) {
  const { scenes } = library;
  const current = scenes.find(({ id }) => id === sceneId);

  function choose(chosenId: string) {
    const chosen = scenes.find(({ id }) => id === chosenId);
    if (chosen) onOpen(chosen);
  }

  return (
    <Section title="Scene">
      <div class="row">
        <select
          aria-label="Scene"
          value={sceneId}
          onChange={(event) => choose(event.currentTarget.value)}
        >
          <SceneGroup label="Built in" scenes={scenes.filter((scene) => scene.builtIn)} />
          <SceneGroup label="Uploaded" scenes={scenes.filter((scene) => !scene.builtIn)} />
        </select>
        <UploadButton disabled={library.progress !== undefined} onFiles={library.upload} />
      </div>
      {current && <SceneDetails scene={current} onDelete={() => library.remove(current)} />}
      {scenes.every((scene) => scene.builtIn) && (
        <p class="hint">Drop a {FORMAT_NAMES} model on the page to see through it.</p>
      )}
      {children}
    </Section>
  );
}
