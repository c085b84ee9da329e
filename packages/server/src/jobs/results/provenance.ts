import { builtInScenes, describeMethods } from '@pellucid/core';
import type { Provenance } from '@pellucid/report';
import { version } from '../../../../../package.json';
import type { JobResults } from './job-results.ts';

/** As a POSIX shell reads it, and never as a flag. */
function asArgument(name: string): string {
  const path = name.startsWith('-') ? `./${name}` : name;
  return /^[\w./+,@-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}

function methodIds({ request: { base, axes } }: JobResults): unknown[] {
  const chosen = axes['method.id'] ?? axes.method ?? [base.method ?? 'auto'];
  return chosen.map((method) => (method instanceof Object && 'id' in method ? method.id : method));
}

export function provenanceOf(results: JobResults): Provenance {
  const scenes = [...results.sceneNames].map(([id, name]) => ({ id, name }));
  const models = scenes.filter(({ id }) => !builtInScenes.some((scene) => scene.id === id));
  // The job names uploads by id. Models on the command line take the place of all its scenes.
  const named = models.length > 0 ? scenes.map(({ name }) => asArgument(name)) : [];
  const ids = methodIds(results);
  return {
    version,
    date: results.job.createdAt,
    models,
    command: ['pellucid compare job.json', ...named, '-o again'].join(' '),
    // A report is for publishing, and a webhook's URL is its owner's alone.
    job: JSON.stringify({ ...results.request, webhook: undefined }, null, 2),
    sources: describeMethods()
      .filter(({ id }) => ids.includes(id))
      .map(({ id, source, departures }) => ({ name: id, source, departures })),
  };
}
