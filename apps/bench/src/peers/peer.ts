import { spawn } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { placeCamera } from '@pellucid/core';
import { DEFAULT_FOV_Y, type OrbitCamera } from '@pellucid/core/protocol';
import sharp from 'sharp';
import { vec3d } from 'wgpu-matrix';
import { withScratchFolder } from '../scratch.ts';
import { type BareMesh, writeArrays } from './bare-mesh.ts';

/**
 * Another renderer, as a program. It reads a mesh's arrays from a folder and prints a line that
 * names it. Then it answers each line of
 *
 *     variant save width height tan(fovY/2) eye(3) right(3) up(3) forward(3)
 *
 * with that frame's milliseconds, having written its RGB bytes to `picture` if `save` is 1.
 */
export interface PeerProgram {
  name: string;
  exact: boolean;
  /** The ways in which it can draw a frame. Each is timed, and the fastest counts. */
  variants: number;
  command(folder: string, opacity: number): string[];
  environment?: Record<string, string>;
}

export interface PeerShot {
  width: number;
  height: number;
  camera: OrbitCamera;
}

export interface Peer {
  program: PeerProgram;
  device: string;
  processId: number | undefined;
  /** Returns the milliseconds that it took. */
  draw(shot: PeerShot, variant: number): Promise<number>;
  /** As a PNG file. */
  picture(shot: PeerShot): Promise<Buffer>;
}

function describeShot(mesh: BareMesh, { width, height, camera }: PeerShot): number[] {
  const { position, target, up } = placeCamera(camera, mesh, width / height);
  const forward = vec3d.normalize(vec3d.subtract(target, position));
  const right = vec3d.normalize(vec3d.cross(forward, up));
  const tangent = Math.tan((DEFAULT_FOV_Y * Math.PI) / 360);
  return [
    width,
    height,
    tangent,
    ...position,
    ...right,
    ...vec3d.cross(right, forward),
    ...forward,
  ];
}

/** Lends `use` a peer that has loaded the mesh, and is idle between its frames. */
export function withPeer<T>(
  program: PeerProgram,
  { mesh, opacity }: { mesh: BareMesh; opacity: number },
  use: (peer: Peer) => Promise<T>,
): Promise<T> {
  return withScratchFolder(async (folder) => {
    await writeArrays(mesh, folder);
    const [file, ...args] = program.command(folder, opacity);
    const child = spawn(file, args, { env: { ...process.env, ...program.environment } });
    let complaints = '';
    const complain = (text: unknown) => {
      complaints += text;
    };
    child.on('error', complain).stdin.on('error', complain);
    child.stderr.on('data', complain);
    const closed = new Promise((resolve) => child.on('close', resolve));
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();

    const nextLine = async (): Promise<string> => {
      const { value, done } = await lines.next();
      if (!done) return value;
      await closed;
      throw new Error(`${program.name} stopped: ${complaints.trim() || child.signalCode}`);
    };
    const ask = async (shot: PeerShot, variant: number, save: 0 | 1) => {
      child.stdin.write(`${[variant, save, ...describeShot(mesh, shot)].join(' ')}\n`);
      const answer = await nextLine();
      if (Number(answer) >= 0) return Number(answer);
      throw new Error(`${program.name} failed: ${answer}`);
    };
    const picture = async (shot: PeerShot) => {
      await ask(shot, 0, 1);
      const raw = { width: shot.width, height: shot.height, channels: 3 } as const;
      return sharp(await readFile(join(folder, 'picture')), { raw })
        .png()
        .toBuffer();
    };
    try {
      const draw: Peer['draw'] = (shot, variant) => ask(shot, variant, 0);
      return await use({ program, device: await nextLine(), processId: child.pid, draw, picture });
    } finally {
      child.kill('SIGKILL');
      await closed;
    }
  });
}
