import type { SceneInfo } from '@pellucid/core/protocol';
import { formatMany } from '../model/format.ts';
import type { TaskProps } from './task-props.ts';

const NEEDS_PBR = 'only the shading "pbr" shows';

function contentsOf({ triangles, segments = 0, points = 0 }: SceneInfo): string {
  return Object.entries({ triangle: triangles, segment: segments, point: points })
    .filter(([, count]) => count > 0)
    .map(([noun, count]) => formatMany(count, noun))
    .join(', ');
}

/** What the model is made of, and whatever in its file was skipped. */
export function SceneDetails({ scene, server, library, view }: TaskProps) {
  if (!scene) return null;
  const { name, builtIn } = scene;
  const warnings = scene.warnings.filter(
    (text) => view.look.shading !== 'pbr' || !text.startsWith(NEEDS_PBR),
  );
  const remove = () => confirm(`Delete ${name} from the server?`) && library.remove(scene);
  return (
    <>
      <p class="row hint">
        {contentsOf(scene)}
        {!builtIn && server.canWrite && (
          <button type="button" class="quiet" onClick={remove}>
            Delete
          </button>
        )}
      </p>
      {warnings.length > 0 && (
        <details class="warnings">
          <summary>{formatMany(warnings.length, 'warning')} about the file</summary>
          <ul aria-label="Warnings">
            {warnings.map((warning) => (
              <li key={warning}>{warning}</li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}
