import type { Vec3 } from '../../protocol/index.ts';
import { buildScene, type Mesh } from '../build-scene.ts';
import { seededRandom } from '../random.ts';
import { createMaterial, type Rgba, type Scene } from '../scene.ts';
import { box, hueColor, mixColors, type Shape, sphere } from './shapes.ts';

// In metres. The main street runs along Z, with rows of lots on either side.
const LOT = 14;
const LOTS_ALONG = 10;
const ROWS_A_SIDE = 3;
const KERB = 5;
const FRONTAGE = 8;
const STOREY = 3.2;

const ASPHALT: Rgba = [0.09, 0.09, 0.1, 1];
const STONE: Rgba = [0.5, 0.47, 0.42, 1];
const GLASS: Rgba = [0.04, 0.09, 0.16, 1];
const IRON: Rgba = [0.03, 0.03, 0.03, 1];
const BARK: Rgba = [0.2, 0.1, 0.045, 1];
const LEAVES: Rgba = [0.08, 0.3, 0.05, 1];

type Random = () => number;

/** A box by the middle of its underside, and its size. */
const block = ([x, y, z]: Vec3, [width, height, depth]: Vec3) =>
  box([x - width / 2, y, z - depth / 2], [x + width / 2, y + height, z + depth / 2]);

/** Closed shapes as one mesh, with back faces that are not drawn. */
function solid(name: string, color: Rgba, shapes: Shape[]): Mesh {
  const [positions, indices]: number[][] = [[], []];
  for (const shape of shapes) {
    indices.push(...Array.from(shape.indices, (index) => index + positions.length / 3));
    positions.push(...Array.from(shape.positions));
  }
  return { name, positions, indices, material: createMaterial({ color, doubleSided: false }) };
}

function building(name: string, x: number, z: number, random: Random): Mesh[] {
  const storeys = 2 + Math.floor(5 * random());
  const side = 10 + 3 * random();
  const top = STOREY * storeys + 0.6;
  const windows = Array.from({ length: storeys }, (_, storey) =>
    [-0.3, 0, 0.3].flatMap((along) =>
      [-0.5, 0.5].flatMap((across) => {
        const y = 1.2 + STOREY * storey;
        return [
          block([x + across * side, y, z + along * side], [0.3, 1.7, 1.6]),
          block([x + along * side, y, z + across * side], [1.6, 1.7, 0.3]),
        ];
      }),
    ),
  ).flat();
  const walls = [
    block([x, -0.1, z], [side, top + 0.2, side]),
    block([x, top, z], [side + 0.8, 0.4, side + 0.8]),
  ];
  return [
    solid(name, mixColors(STONE, hueColor(0.2 * random(), 1), 0.6 * random()), walls),
    solid(`${name} windows`, GLASS, windows),
  ];
}

/** What stands at the kerb before a lot. */
function furniture(name: string, side: number, z: number, random: Random): Mesh[] {
  const [x, lane, parked] = [side * (KERB + 0.8), side * (KERB - 1.3), z + 8 * random() - 4];
  const crown = Array.from({ length: 4 }, () =>
    sphere(
      [x + random() - 0.5, 3.8 + 1.5 * random(), z + 2 * random() - 1],
      0.8 + 0.6 * random(),
      6,
    ),
  );
  const wheels = [-0.8, 0.8].flatMap((across) =>
    [-1.3, 1.3].map((along) => sphere([lane + across, 0.3, parked + along], 0.32, 4)),
  );
  return [
    solid(`${name} trunk`, BARK, [block([x, 0.1, z], [0.3, 4, 0.3])]),
    solid(`${name} crown`, LEAVES, crown),
    solid(`${name} lamp`, IRON, [
      block([x, 0.1, z + LOT / 2], [0.14, 6, 0.14]),
      block([x - side * 0.6, 6, z + LOT / 2], [1.6, 0.2, 0.3]),
    ]),
    solid(`${name} car`, hueColor(random(), 1), [
      block([lane, 0.3, parked], [1.8, 0.65, 4.2]),
      block([lane, 0.9, parked], [1.6, 0.6, 2.2]),
    ]),
    solid(`${name} wheels`, IRON, wheels),
  ];
}

/**
 * A town about one street, opaque and drawn as a game might: object by object in no order of depth,
 * with large walls that hide small details, and the ground last.
 */
export function street(): Scene {
  const random = seededRandom(4);
  const objects: Mesh[][] = [];
  for (let lot = 0; lot < LOTS_ALONG; lot++) {
    const z = LOT * (lot - (LOTS_ALONG - 1) / 2);
    for (const [side, hand] of [
      [-1, 'west'],
      [1, 'east'],
    ] as const) {
      objects.push(furniture(`${hand} ${lot + 1}`, side, z, random));
      for (let row = 0; row < ROWS_A_SIDE; row++) {
        const x = side * (FRONTAGE + LOT * (row + 0.5));
        objects.push(building(`house ${hand} ${lot + 1}.${row + 1}`, x, z, random));
      }
    }
  }
  const shuffled = objects
    .map((meshes) => ({ meshes, key: random() }))
    .sort((a, b) => a.key - b.key);
  const [width, length] = [FRONTAGE + LOT * ROWS_A_SIDE - KERB, LOT * LOTS_ALONG];
  const pavements = [-1, 1].map((side) =>
    block([side * (KERB + width / 2), -0.4, 0], [width, 0.55, length]),
  );
  return buildScene([
    ...shuffled.flatMap(({ meshes }) => meshes),
    solid('pavement', STONE, pavements),
    solid('road', ASPHALT, [block([0, -0.3, 0], [2 * KERB + 1, 0.3, length - 1])]),
  ]);
}
