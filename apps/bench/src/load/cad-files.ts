// Rows of shapes that a library has to mesh, no two of one size.

const real = (value: number) => value.toFixed(4);

function exchangeFile(schema: string, write: (add: (entity: string) => string) => void): string {
  const lines: string[] = [];
  write((entity) => `#${lines.push(`#${lines.length + 1}=${entity};\n`)}`);
  const header = `FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('${schema}'));`;
  return `ISO-10303-21;\nHEADER;${header}ENDSEC;\nDATA;\n${lines.join('')}ENDSEC;\nEND-ISO-10303-21;\n`;
}

/** A product for each of `count` spheres. */
export const step = (count: number) =>
  exchangeFile('AUTOMOTIVE_DESIGN', (add) => {
    const length = add('(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))');
    const angle = add('(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))');
    const space = add(
      `(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((${length},${angle})) REPRESENTATION_CONTEXT('',''))`,
    );
    const application = add("APPLICATION_CONTEXT('')");
    const kind = add(`PRODUCT_CONTEXT('',${application},'')`);
    const stage = add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
    for (let i = 0; i < count; i++) {
      const radius = 1 + i / count;
      const point = (z: number) => add(`CARTESIAN_POINT('',(${real(5 * i)},0.,${real(z)}))`);
      const sphere = add(
        `SPHERICAL_SURFACE('',${add(`AXIS2_PLACEMENT_3D('',${point(0)},$,$)`)},${real(radius)})`,
      );
      const pole = add(`VERTEX_LOOP('',${add(`VERTEX_POINT('',${point(-radius)})`)})`);
      const face = add(`ADVANCED_FACE('',(${add(`FACE_BOUND('',${pole},.T.)`)}),${sphere},.T.)`);
      const solid = add(`MANIFOLD_SOLID_BREP('',${add(`CLOSED_SHELL('',(${face}))`)})`);
      const shape = add(`ADVANCED_BREP_SHAPE_REPRESENTATION('',(${solid}),${space})`);
      const formation = add(
        `PRODUCT_DEFINITION_FORMATION('','',${add(`PRODUCT('${i}','ball ${i}','',(${kind}))`)})`,
      );
      const definition = add(`PRODUCT_DEFINITION('','',${formation},${stage})`);
      add(
        `SHAPE_DEFINITION_REPRESENTATION(${add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${shape})`,
      );
    }
  });

/** `count` flat spline surfaces. */
export function iges(count: number): string {
  const section = (letter: string, rows: string[]) =>
    rows.map((row, i) => `${row.padEnd(72)}${letter}${`${i + 1}`.padStart(7)}\n`).join('');
  const fields = (...values: (number | string)[]) =>
    values.map((value) => `${value}`.padStart(8)).join('');
  const numbers = [...Array(count).keys()];
  const entries = numbers.flatMap((i) => [
    fields(128, 2 * i + 1, 0, 0, 0, 0, 0, 0, '00000000'),
    fields(128, 0, 0, 2, 0),
  ]);
  const parameters = numbers.flatMap((i) =>
    [
      '128,1,1,1,1,0,0,1,0,0,0.,0.,1.,1.,0.,0.,1.,1.,1.,1.,1.,1.,',
      `0,0,${i},${i + 1},0,${i},0,9,${i},${i + 1},9,${i},0,1,0,1;`,
    ].map((row) => row.padEnd(64) + fields(2 * i + 1)),
  );
  const rows = `${2 * count}`.padStart(7);
  return [
    section('S', ['Plates']),
    section('G', [',,1Hx,1Hx,1Hx,1Hx,32,38,6,308,15,1Hx,1.,2,2HMM,1,1.,,0.0001;']),
    section('D', entries),
    section('P', parameters),
    section('T', [`S      1G      1D${rows}P${rows}`]),
  ].join('');
}

/** `count` round columns. */
export const ifc = (count: number) =>
  exchangeFile('IFC4', (add) => {
    const id = (i: number) => `'${`${i}`.padStart(22, '0')}',$`;
    const frame = (x: number) =>
      add(`IFCAXIS2PLACEMENT3D(${add(`IFCCARTESIANPOINT((${real(x)},0.,0.))`)},$,$)`);
    const [origin, upward] = [frame(0), add('IFCDIRECTION((0.,0.,1.))')];
    const space = add(`IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,${origin},$)`);
    const units = add(`IFCUNITASSIGNMENT((${add('IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)')}))`);
    add(`IFCPROJECT(${id(0)},'Hall',$,$,$,$,(${space}),${units})`);
    for (let i = 1; i <= count; i++) {
      const profile = add(`IFCCIRCLEPROFILEDEF(.AREA.,$,$,${real(0.2 + i / count)})`);
      const solid = add(`IFCEXTRUDEDAREASOLID(${profile},${origin},${upward},3.)`);
      const body = add(`IFCSHAPEREPRESENTATION(${space},'Body','SweptSolid',(${solid}))`);
      const [place, shape] = [
        `IFCLOCALPLACEMENT($,${frame(3 * i)})`,
        `IFCPRODUCTDEFINITIONSHAPE($,$,(${body}))`,
      ].map(add);
      add(`IFCCOLUMN(${id(i)},'Column ${i}',$,$,${place},${shape},$,$)`);
    }
  });
