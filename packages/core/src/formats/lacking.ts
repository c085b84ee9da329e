/** A kind of file that people take for a model, and that is not read. */
export interface Lacking {
  /** As in "part.x is …". */
  what: string;
  advice: string;
  extensions: string[];
  /** As in `FormatInfo`. */
  signature?: RegExp;
}

const AS_GLTF = 'export it as glTF';
const AS_CAD = 'export it as STEP';
const AS_MESH = 'export its solids as STEP or STL';
const AS_SURFACE = 'extract a surface from it, and save that as PLY or STL';

const row = (what: string, advice: string, extensions: string, signature?: RegExp): Lacking => ({
  what,
  advice,
  extensions: extensions.split(' '),
  signature,
});

export const LACKING: Lacking[] = [
  row('a Blender file', AS_GLTF, 'blend', /^BLENDER[-_\d]/),
  row('a USD file', AS_GLTF, 'usd usda usdc usdz', /^(#usda |PXR-USDC)/),
  row('an Alembic file', AS_GLTF, 'abc', /^Ogawa/),
  row('a 3D Studio or 3ds Max file', AS_GLTF, '3ds max'),
  row('a Maya file', AS_GLTF, 'ma mb', /^\/\/Maya ASCII/),
  row('a Cinema 4D file', AS_GLTF, 'c4d'),
  row('a LightWave file', AS_GLTF, 'lwo lws'),
  row('a VRML or X3D file', AS_GLTF, 'wrl vrml x3d', /^#(VRML|X3D) /),
  row('a SketchUp file', AS_GLTF, 'skp'),
  row('a Rhino file', AS_CAD, '3dm', /^3D Geometry File Format/),
  row('a DXF drawing', AS_MESH, 'dxf', /^(AutoCAD Binary DXF|\s*0[ \t]*[\r\n]+SECTION\s)/),
  row('a DWG drawing', AS_MESH, 'dwg', /^AC10\d\d\0/),
  row('a SolidWorks file', AS_CAD, 'sldprt sldasm'),
  row('an Inventor file', AS_CAD, 'ipt iam'),
  row('a Fusion file', AS_CAD, 'f3d f3z'),
  row('a CATIA file', AS_CAD, 'catpart catproduct 3dxml'),
  row('a Creo, NX or Solid Edge file', AS_CAD, 'prt asm par'),
  row('a FreeCAD file', AS_CAD, 'fcstd'),
  row('a Parasolid or ACIS file', AS_CAD, 'x_t x_b sat sab'),
  row('a JT file', AS_CAD, 'jt'),
  row('an Open CASCADE BREP file', AS_CAD, 'brep', /^(DBRep_DrawableShape|\s*CASCADE Topology)/),
  row('a Revit file', 'export it as IFC', 'rvt rfa'),
  row('an OpenSCAD script', 'export it as STL', 'scad'),
  row('an AMF file', 'export it as 3MF', 'amf'),
  row('G-code', 'supply the model that it was sliced from', 'gcode bgcode'),
  row('a Gmsh mesh', 'export it as VTK', 'msh', /^\$MeshFormat/),
  row('a DICOM, NIfTI or NRRD volume', AS_SURFACE, 'dcm nii nrrd', /^(NRRD000|.{128}DICM)/s),
  row('a VTK volume', AS_SURFACE, 'vti vtr'),
  row('an index of VTK files', 'supply the files that it lists', 'pvtu pvtp vtm pvd'),
  row('an Exodus, CGNS or VTKHDF file', 'export it as VTU', 'exo ex2 cgns vtkhdf'),
  row('IFC as XML', 'export it as .ifc', 'ifcxml'),
  row('a TRX tractogram', 'convert it to TCK or TRK', 'trx'),
  row(
    'a LAS or E57 point cloud',
    'export it as PLY, PCD or XYZ',
    'las laz e57',
    /^(LASF|ASTM-E57)/,
  ),
];
