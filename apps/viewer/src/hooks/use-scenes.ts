import type { UploadFile } from '@pellucid/client';
import type { ImportProgress, SceneInfo } from '@pellucid/core/protocol';
import { useState } from 'preact/hooks';
import { messageOf } from '../model/explain.ts';
import { HOME_SCENE } from '../model/opening.ts';
import type { Server } from './use-session.ts';

export interface UploadProgress {
  name: string;
  /** The share that has been sent; at 1 the server is reading the model. */
  sent: number;
  reading?: ImportProgress;
}

export interface SceneLibrary {
  scenes: SceneInfo[];
  progress: UploadProgress | undefined;
  failure: { title: string; message: string } | undefined;
  dismissFailure(): void;
  upload(files: UploadFile[] | Promise<UploadFile[]>): Promise<void>;
  remove(scene: SceneInfo): Promise<void>;
}

export function homeScene(scenes: SceneInfo[]): SceneInfo {
  return scenes.find((scene) => scene.id === HOME_SCENE) ?? scenes[0];
}

/** The server's scenes. `open` is told which to show after an upload or a removal. */
export function useScenes(server: Server, open: (scene: SceneInfo) => void): SceneLibrary {
  const [scenes, setScenes] = useState(server.scenes);
  const [progress, setProgress] = useState<UploadProgress>();
  const [failure, setFailure] = useState<SceneLibrary['failure']>();

  async function upload(source: UploadFile[] | Promise<UploadFile[]>) {
    let name = 'the files';
    setFailure(undefined);
    try {
      const files = await source;
      if (!server.canWrite) throw new Error('You may look at models here, but not upload them.');
      if (files.length === 0) throw new Error('There are no files in what was dropped.');
      name = files.length === 1 ? files[0].name : `${files.length} files`;
      const onProgress = (sent: number) => setProgress({ name, sent });
      onProgress(0);
      const onReading = (reading: ImportProgress) => setProgress({ name, sent: 1, reading });
      const scene = await server.client.upload(files, { onProgress, onReading });
      setScenes((old) => [...old.filter(({ id }) => id !== scene.id), scene]);
      open(scene);
    } catch (error) {
      setFailure({ title: `Could not open ${name}`, message: messageOf(error) });
    } finally {
      setProgress(undefined);
    }
  }

  async function remove(scene: SceneInfo) {
    try {
      await server.client.deleteScene(scene.id);
      setScenes((old) => old.filter(({ id }) => id !== scene.id));
      open(homeScene(scenes));
    } catch (error) {
      setFailure({ title: `Could not delete ${scene.name}`, message: messageOf(error) });
    }
  }

  const dismissFailure = () => setFailure(undefined);
  return { scenes, progress, failure, dismissFailure, upload, remove };
}
