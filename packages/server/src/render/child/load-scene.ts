import { builtInScenes, PellucidError, type Scene } from '@pellucid/core';
import { askThread } from '../../ask-thread.ts';
import { loaderThreadEntry } from '../../child-entries.ts';
import type { FileSource, SceneSource, SingleSource } from '../messages.ts';
import { joinScenes } from './join-scenes.ts';

/** `loadMember` gets each of the scenes that a joined one is made of. */
export async function loadScene(
  source: SceneSource,
  loadMember: (member: SingleSource) => Promise<Scene> = loadScene,
): Promise<Scene> {
  if (source.kind === 'joined') {
    const members = [source.own, ...source.others];
    const [own, ...others] = await Promise.all(members.map((member) => loadMember(member)));
    return joinScenes(
      own,
      source.others.map(({ id }, i) => ({ id, scene: others[i] })),
    );
  }
  if (source.kind === 'files') return parseInThread(source);
  const builtIn = builtInScenes.find(({ id }) => id === source.id);
  if (!builtIn) throw new PellucidError('not-found', `there is no built-in scene "${source.id}"`);
  return builtIn.create();
}

/** A thread for each model: frames go on meanwhile, and all of the parser's memory goes with it. */
function parseInThread(source: FileSource): Promise<Scene> {
  return askThread({ entry: loaderThreadEntry, input: source, activity: 'reading the model' });
}
