// What is known of each format without its reader. It imports nothing, so that pages can use it.

export interface FormatInfo {
  name: string;
  /** In lower case, the preferred one first. */
  extensions: string[];
  /** How the start of such a file reads, with a character for each byte. No other file's does. */
  signature?: RegExp;
  /** The same for a format without a fixed start. It counts when no signature fits. */
  likeness?: RegExp;
  /** The axis that points up, where the file names none. */
  up: 'y' | 'z';
  /** What is read, for the docs' table. */
  reads: string;
}

const LIST = {
  gltf: {
    name: 'glTF',
    extensions: ['glb', 'gltf'],
    signature: /^glTF.\0/s,
    likeness: /^\s*\{.*"(asset|accessors|buffers|meshes)"/s,
    up: 'y',
    reads: 'Hierarchy, instances, materials, textures, pose, unit, lines, points',
  },
  obj: {
    name: 'OBJ',
    extensions: ['obj'],
    likeness: /^[ \t]*v[ \t]+[-+.\d]/m,
    up: 'y',
    reads: 'Groups, colours, opacity, textures, lines, points',
  },
  ply: {
    name: 'PLY',
    extensions: ['ply'],
    signature: /^\s*ply[ \t]*[\r\n]/i,
    up: 'y',
    reads: 'Colours, opacity, textures, lines, points, data arrays',
  },
  stl: {
    name: 'STL',
    extensions: ['stl'],
    likeness: /^\s*solid.*\b(facet|endsolid)\b/is,
    up: 'y',
    reads: 'Solids, colours',
  },
  '3mf': {
    name: '3MF',
    extensions: ['3mf'],
    up: 'z',
    reads: 'Components, instances, colours, opacity, textures, unit',
  },
  step: {
    name: 'STEP',
    extensions: ['step', 'stp'],
    signature: /^\s*ISO-10303-21(?!.*FILE_SCHEMA[\s(]*'IFC)/is,
    up: 'z',
    reads: 'Assemblies, instances, colours, opacity, unit',
  },
  iges: {
    name: 'IGES',
    extensions: ['iges', 'igs'],
    likeness: /^.{72}S[ 0]{6}1/,
    up: 'z',
    reads: 'Names, colours, unit',
  },
  ifc: {
    name: 'IFC',
    extensions: ['ifc'],
    signature: /^\s*ISO-10303-21.*FILE_SCHEMA[\s(]*'IFC/is,
    up: 'z',
    reads: 'Storeys, classes, instances, colours, opacity, unit',
  },
  fbx: {
    name: 'FBX',
    extensions: ['fbx'],
    signature: /^(Kaydara FBX|\s*;\s*FBX)/,
    likeness: /^[ \t]*FBXHeaderExtension:/m,
    up: 'y',
    reads: 'Hierarchy, instances, colours, opacity, textures, unit, axis, lines',
  },
  collada: {
    name: 'COLLADA',
    extensions: ['dae'],
    signature: /^\s*(<[?!].*)?<COLLADA[\s>]/s,
    up: 'y',
    reads: 'Hierarchy, instances, colours, opacity, textures, unit, axis, lines',
  },
  vtk: {
    name: 'VTK',
    extensions: ['vtp', 'vtu', 'vts', 'vtk'],
    signature: /^\s*(#\s*vtk\s+DataFile|(<[?!].*)?<VTKFile\s)/is,
    up: 'y',
    reads: 'The outer surface of grids, colours, opacity, lines, points, data arrays',
  },
  off: {
    name: 'OFF',
    extensions: ['off'],
    likeness: /^(ST)?C?N?4?n?OFF(\s|\d)/im,
    up: 'y',
    reads: 'Colours, opacity, lines, points',
  },
  draco: {
    name: 'Draco',
    extensions: ['drc'],
    signature: /^DRACO\p{Cc}/u,
    up: 'y',
    reads: 'Colours, opacity, points',
  },
  trk: {
    name: 'TRK',
    extensions: ['trk'],
    signature: /^TRACK\0/,
    up: 'z',
    reads: 'Lines, data arrays, unit',
  },
  tck: {
    name: 'TCK',
    extensions: ['tck'],
    signature: /^mrtrix tracks/,
    up: 'z',
    reads: 'Lines, unit',
  },
  pcd: {
    name: 'PCD',
    extensions: ['pcd'],
    signature: /^\s*# \.PCD /i,
    likeness: /^[ \t]*FIELDS[ \t].*[\r\n]+[ \t]*SIZE[ \t]/im,
    up: 'z',
    reads: 'Points, colours, opacity, data arrays',
  },
  xyz: {
    name: 'XYZ',
    extensions: ['xyz', 'pts'],
    up: 'z',
    reads: 'Points, colours, opacity, data arrays',
  },
} satisfies Record<string, FormatInfo>;

export type Format = keyof typeof LIST;

/** The formats that are read. Of one model in several of them, the earliest is taken. */
export const FORMATS: Record<Format, FormatInfo> = LIST;

const names = Object.values(FORMATS).map(({ name }) => name);

/** For sentences: "glTF, OBJ, … or STL". */
export const FORMAT_NAMES = `${names.slice(0, -1).join(', ')} or ${names.at(-1)}`;

export const MODEL_EXTENSIONS = Object.values(FORMATS).flatMap(({ extensions }) => extensions);

/** The image formats of textures, with their extensions. */
export const IMAGE_FORMATS = {
  PNG: ['png'],
  JPEG: ['jpg', 'jpeg'],
  WebP: ['webp'],
  KTX2: ['ktx2'],
  BMP: ['bmp'],
  TGA: ['tga'],
  TIFF: ['tif', 'tiff'],
  GIF: ['gif'],
};

/** All that an upload may usefully hold: models, their side files, and archives. */
export const UPLOAD_EXTENSIONS = [
  ...MODEL_EXTENSIONS,
  ...['bin', 'mtl', 'zip', 'gz', 'ifczip', 'stpz', 'kmz', 'zae'],
  ...Object.values(IMAGE_FORMATS).flat(),
];
