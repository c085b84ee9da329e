import type { Scene } from '../scene.ts';
import { cubeAndSphere } from './csg.ts';
import { hairball } from './hairball.ts';
import { planes, shells } from './layered.ts';
import { needleTree } from './needle-tree.ts';
import { ribbons } from './ribbons.ts';
import { screwdriver } from './screwdriver.ts';
import { streamlines } from './streamlines.ts';
import { street } from './street.ts';

/** A scene that is generated, the same every time, rather than uploaded. */
export interface BuiltInScene {
  id: string;
  name: string;
  create(): Scene;
}

export const builtInScenes: BuiltInScene[] = [
  { id: 'hairball', name: 'Hairball', create: hairball },
  { id: 'needle-tree', name: 'Needle tree', create: needleTree },
  { id: 'shells', name: 'Nested shells', create: shells },
  { id: 'planes', name: 'Stack of planes', create: planes },
  { id: 'csg', name: 'Cube and sphere', create: cubeAndSphere },
  { id: 'screwdriver', name: 'Cordless screwdriver', create: screwdriver },
  { id: 'ribbons', name: 'Ball of ribbons', create: ribbons },
  { id: 'street', name: 'Street', create: street },
  { id: 'streamlines', name: 'Streamlines', create: streamlines },
];
