import { mat4d } from 'wgpu-matrix';
import { buildScene, type Mesh } from '../build-scene.ts';
import { srgbToLinear } from '../color.ts';
import { createMaterial, type Material, type Scene } from '../scene.ts';
import {
  ball,
  type Outline,
  plate,
  polygon,
  roundedRod,
  sleeve,
  teeth,
  turned,
} from './machining.ts';
import { box, type Shape } from './shapes.ts';

function paint(rgb: number): Material {
  const channel = (shift: number) => srgbToLinear(((rgb >> shift) & 255) / 255);
  return createMaterial({ color: [channel(16), channel(8), channel(0), 1] });
}

const SHELL = paint(0xa3c4e0);
const STEEL = paint(0xaeb7c2);
const DARK = paint(0x596474);
const BRASS = paint(0xe6b73e);
const COPPER = paint(0xd9733f);
const RED = paint(0xd8454b);
const GREEN = paint(0x36b37e);
const VIOLET = paint(0x8b72d9);

/** (x, radius) pairs in a row. */
const outline = (...values: number[]): Outline =>
  values.flatMap((x, i): Outline => (i % 2 === 0 ? [[x, values[i + 1]]] : []));

/** Along the inside to the nose, and back along the outside. The grip's wall is 2.5 mm thick. */
const HOUSING = outline(
  ...[-89.5, 0, -89.5, 15, -88, 19.5, -84, 21.5, -20, 21.5, -8, 24.5, 42, 24.5, 50, 17.5],
  ...[50, 13.1, 58, 13.1, 58, 9, 62, 9, 62, 15.5, 56, 16.5, 43, 27, -8.4, 27, -20.4, 24],
  ...[-84.5, 24, -87.8, 23, -90.2, 20.8, -91.5, 18, -92, 15, -92, 0],
);

const part = (name: string, material: Material, shape: Shape): Mesh => ({
  name,
  material,
  ...shape,
});

const group = (name: string, ...members: (Mesh | Mesh[])[]): Mesh[] =>
  members.flat().map((mesh) => ({ ...mesh, ancestors: [name, ...(mesh.ancestors ?? [])] }));

/** Numbered instances of a part, evenly round the axis and `radius` from it. */
function around(count: number, radius: number, mesh: Mesh): Mesh[] {
  return Array.from({ length: count }, (_, i) => ({
    ...mesh,
    name: `${mesh.name} ${i + 1}`,
    transform: mat4d.translate(mat4d.rotationX((2 * Math.PI * i) / count), [0, radius, 0]),
  }));
}

const housing = () =>
  group(
    'Housing',
    part('Upper shell', SHELL, turned(HOUSING, 64, -0.25, 0.25)),
    part('Lower shell', SHELL, turned(HOUSING, 64, 0.25, 0.75)),
    part('Switch', RED, turned(sleeve(-42, -26, 24.05, 26.5), 64, -0.04, 0.04)),
  );

const battery = () =>
  group(
    'Battery',
    around(3, 10.8, part('Cell', GREEN, turned(roundedRod(-82, -33, 9, 1.5), 40))),
    around(3, 10.8, part('Terminal', STEEL, turned(roundedRod(-33, -31, 3.5, 0.5), 24))),
    part('Contact ring', COPPER, turned(sleeve(-83, -82, 6, 15))),
  );

const controller = () =>
  group(
    'Controller',
    part('Circuit board', VIOLET, turned(sleeve(-31, -29.4, 0, 19))),
    part('Chip', DARK, box([-29.4, -4, -4], [-27.6, 4, 4])),
    around(2, 12.5, part('Capacitor', BRASS, turned(roundedRod(-29.4, -21, 3, 0.6), 24))),
  );

function motor(): Mesh[] {
  const can = outline(
    -16,
    2.1,
    -14.5,
    2.1,
    -14.5,
    16,
    18.5,
    16,
    18.5,
    2.1,
    20,
    2.1,
    20,
    17.2,
    -16,
    17.2,
  );
  return group(
    'Motor',
    part('Can', STEEL, turned(can)),
    around(2, 0, part('Magnet', RED, turned(sleeve(-9, 14, 12.4, 15.9), 64, -0.17, 0.17))),
    group(
      'Rotor',
      part('Shaft', STEEL, turned(sleeve(-19, 33, 0, 2), 32)),
      part('Core', DARK, turned(sleeve(-8, 13, 2, 4), 32)),
      around(6, 8, part('Coil', COPPER, turned(roundedRod(-11, 16, 3.8, 3), 24))),
    ),
  );
}

/** 12, 15 and 42 teeth: three planets mesh at equal spacing, and reduce by 4.5. */
function gearbox(): Mesh[] {
  const gear = (count: number) => plate(24, 33, teeth(count, 1.25, 0.8, 0.15), polygon(2, 32));
  return group(
    'Gearbox',
    part('Sun gear', RED, gear(12)),
    around(3, 13.5, part('Planet gear', BRASS, gear(15))),
    part('Ring gear', VIOLET, plate(24, 33, polygon(24.4), teeth(42, 0.6, 1.2, -0.15))),
    group(
      'Carrier',
      part('Carrier plate', STEEL, turned(sleeve(38, 41, 0, 17))),
      around(3, 13.5, part('Pin', DARK, turned(sleeve(23, 38, 0, 2), 32))),
    ),
  );
}

function output(): Mesh[] {
  const bit = outline(70, 0, 106, 0, 106, 0.7, 98, 3.6, 70, 3.6);
  return group(
    'Output',
    part('Spindle', STEEL, turned(sleeve(41, 70, 0, 6), 48)),
    group(
      'Bearing',
      part('Inner race', DARK, turned(sleeve(51, 57, 6, 7.5), 48)),
      around(10, 9.5, part('Ball', BRASS, turned(ball(54, 2), 20))),
      part('Outer race', DARK, turned(sleeve(51, 57, 11.55, 13), 48)),
    ),
    part('Collar', RED, turned(sleeve(63, 70, 6, 12.5), 48)),
    part('Chuck', DARK, plate(70, 84, teeth(20, 0.5, 0.5, 0), polygon(3.6, 6))),
    part('Bit', STEEL, turned(bit, 6)),
  );
}

/** An assembly in millimetres: named, nested, closed parts, which touch but do not overlap. */
export function screwdriver(): Scene {
  const meshes = [housing, battery, controller, motor, gearbox, output].flatMap((make) => make());
  return buildScene(meshes, [], { unit: 'millimetre' });
}
