// Small STEP, IGES and IFC files.

const real = (value) => value.toFixed(6);

/** Collects entities, and gives each its reference. */
function entities() {
  const lines = [];
  const add = (text) => `#${lines.push(`#${lines.length + 1}=${text};\n`)}`;
  const file = (schema) => `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('${schema}'));
ENDSEC;
DATA;
${lines.join('')}ENDSEC;
END-ISO-10303-21;
`;
  return { add, file };
}

/** Each face of the tetrahedron on the three axes: its corners, its normal, and a line in it. */
const FACES = [
  [
    [0, 2, 1],
    [0, 0, -1],
    [1, 0, 0],
  ],
  [
    [0, 1, 3],
    [0, -1, 0],
    [1, 0, 0],
  ],
  [
    [0, 3, 2],
    [-1, 0, 0],
    [0, 1, 0],
  ],
  [
    [1, 2, 3],
    [1, 1, 1],
    [1, -1, 0],
  ],
];
const CORNERS = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/**
 * A product is `{ name, color?, transparency? }`, which is the tetrahedron, or `{ name, parts }`,
 * with each part as `[product, x]`.
 */
export function step(root = { name: 'part' }, { inches = false } = {}) {
  const { add, file } = entities();
  const triple = (type, values) => add(`${type}('',(${values.map(real)}))`);
  const frame = (at, z = [0, 0, 1], x = [1, 0, 0]) =>
    add(
      `AXIS2_PLACEMENT_3D('',${triple('CARTESIAN_POINT', at)},${triple('DIRECTION', z)},${triple('DIRECTION', x)})`,
    );
  let unit = add('(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))');
  if (inches) {
    const measure = add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),${unit})`);
    const length = add('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)');
    unit = add(`(CONVERSION_BASED_UNIT('INCH',${measure}) LENGTH_UNIT() NAMED_UNIT(${length}))`);
  }
  const angle = add('(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))');
  const space = add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNIT_ASSIGNED_CONTEXT((${angle},${unit})) REPRESENTATION_CONTEXT('',''))`,
  );
  const application = add("APPLICATION_CONTEXT('')");
  const origin = frame([0, 0, 0]);

  function solidOf({ color, transparency }) {
    const points = CORNERS.map((corner) => triple('CARTESIAN_POINT', corner));
    const faces = FACES.map(([corners, normal, along]) => {
      const bound = add(
        `FACE_OUTER_BOUND('',${add(`POLY_LOOP('',(${corners.map((i) => points[i])}))`)},.T.)`,
      );
      return add(
        `FACE_SURFACE('',(${bound}),${add(`PLANE('',${frame(CORNERS[corners[0]], normal, along)})`)},.T.)`,
      );
    });
    const solid = add(`FACETED_BREP('',${add(`CLOSED_SHELL('',(${faces}))`)})`);
    if (!color) return solid;
    const rgb = add(`COLOUR_RGB('',${color.map(real)})`);
    const styles = [
      add(
        `SURFACE_STYLE_FILL_AREA(${add(`FILL_AREA_STYLE('',(${add(`FILL_AREA_STYLE_COLOUR('',${rgb})`)}))`)})`,
      ),
    ];
    if (transparency) {
      const clear = add(`SURFACE_STYLE_TRANSPARENT(${real(transparency)})`);
      styles.push(
        add(`SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,${rgb},(${clear}))`),
      );
    }
    const usage = add(`SURFACE_STYLE_USAGE(.BOTH.,${add(`SURFACE_SIDE_STYLE('',(${styles}))`)})`);
    const item = add(
      `STYLED_ITEM('',(${add(`PRESENTATION_STYLE_ASSIGNMENT((${usage}))`)}),${solid})`,
    );
    add(`MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(${item}),${space})`);
    return solid;
  }

  const written = new Map();
  function write(product) {
    if (written.has(product)) return written.get(product);
    const { name, parts = [] } = product;
    const own = add(
      `PRODUCT('${name}','${name}','',(${add(`PRODUCT_CONTEXT('',${application},'')`)}))`,
    );
    const stage = add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
    const definition = add(
      `PRODUCT_DEFINITION('','',${add(`PRODUCT_DEFINITION_FORMATION('','',${own})`)},${stage})`,
    );
    const places = parts.map(([, x]) => frame([x, 0, 0]));
    const shape = add(
      parts.length > 0
        ? `SHAPE_REPRESENTATION('',(${origin},${places}),${space})`
        : `FACETED_BREP_SHAPE_REPRESENTATION('',(${origin},${solidOf(product)}),${space})`,
    );
    add(
      `SHAPE_DEFINITION_REPRESENTATION(${add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${shape})`,
    );
    written.set(product, { definition, shape });
    parts.forEach(([part], i) => {
      const inner = write(part);
      const usage = add(
        `NEXT_ASSEMBLY_USAGE_OCCURRENCE('${i}','','',${definition},${inner.definition},$)`,
      );
      const move = add(`ITEM_DEFINED_TRANSFORMATION('','',${origin},${places[i]})`);
      const relation = add(
        `(REPRESENTATION_RELATIONSHIP('','',${inner.shape},${shape}) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${move}) SHAPE_REPRESENTATION_RELATIONSHIP())`,
      );
      add(
        `CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${relation},${add(`PRODUCT_DEFINITION_SHAPE('','',${usage})`)})`,
      );
    });
    return written.get(product);
  }
  write(root);
  return file('AUTOMOTIVE_DESIGN');
}

/** A red square of 2 by 3 named "lid", as a flat spline surface. `unit` is the flag and the name. */
export function iges(unit = '2,2HMM') {
  const section = (letter, rows) =>
    rows.map((row, i) => `${row.padEnd(72)}${letter}${`${i + 1}`.padStart(7)}\n`).join('');
  const fields = (...values) => values.map((value) => `${value}`.padStart(8)).join('');
  const parameters = [
    '128,1,1,1,1,0,0,1,0,0,0.,0.,1.,1.,0.,0.,1.,1.,1.,1.,1.,1.,',
    '0.,0.,0.,2.,0.,0.,0.,3.,0.,2.,3.,0.,0.,1.,0.,1.;',
  ];
  return [
    section('S', ['A lid']),
    section('G', [
      '1H,,1H;,6Ha, lid,5Ha.igs,1Hx,1Hx,32,38,6,308,15,1Hx,1.,',
      `${unit},1,1.,15H20200101.000000,0.0001,10.,1Hx,1Hx,11,0;`,
    ]),
    section('D', [
      fields(128, 1, 0, 0, 0, 0, 0, 0, '00000000'),
      fields(128, 0, 2, 2, 0, '', '', 'lid', ''),
    ]),
    section(
      'P',
      parameters.map((row) => `${row.padEnd(64)}${fields(1)}`),
    ),
    section('T', ['S      1G      2D      2P      2']),
  ].join('');
}

/** A storey at height 10 with two panes of 1 by 2 by 3, which share their shape, at x = 0 and 5. */
export function ifc({ feet = false } = {}) {
  const { add, file } = entities();
  let ids = 0;
  const rooted = (type, name, rest) =>
    add(`${type}('${`${++ids}`.padStart(22, '0')}',$,${name},$,${rest})`);
  const frame = (...at) =>
    add(`IFCAXIS2PLACEMENT3D(${add(`IFCCARTESIANPOINT((${at.map(real)}))`)},$,$)`);
  const place = (parent, ...at) => add(`IFCLOCALPLACEMENT(${parent},${frame(...at)})`);
  let unit = add(`IFCSIUNIT(*,.LENGTHUNIT.,${feet ? '$' : '.MILLI.'},.METRE.)`);
  if (feet) {
    const measure = add(`IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(0.3048),${unit})`);
    unit = add(
      `IFCCONVERSIONBASEDUNIT(${add('IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0)')},.LENGTHUNIT.,'FOOT',${measure})`,
    );
  }
  const space = add(`IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,${frame(0, 0, 0)},$)`);
  const project = rooted(
    'IFCPROJECT',
    "'House'",
    `$,$,$,(${space}),${add(`IFCUNITASSIGNMENT((${unit}))`)}`,
  );
  const level = place('$', 0, 0, 10);
  const storey = rooted(
    'IFCBUILDINGSTOREY',
    "'\\X2\\00C9\\X0\\tage; 1'",
    `$,${level},$,$,.ELEMENT.,10.`,
  );
  const centre = add(`IFCAXIS2PLACEMENT2D(${add('IFCCARTESIANPOINT((0.5,1.))')},$)`);
  const profile = add(`IFCRECTANGLEPROFILEDEF(.AREA.,$,${centre},1.,2.)`);
  const solid = add(
    `IFCEXTRUDEDAREASOLID(${profile},${frame(0, 0, 0)},${add('IFCDIRECTION((0.,0.,1.))')},3.)`,
  );
  const shading = add(
    `IFCSURFACESTYLERENDERING(${add('IFCCOLOURRGB($,1.,0.5,0.)')},0.75,$,$,$,$,$,$,.FLAT.)`,
  );
  add(`IFCSTYLEDITEM(${solid},(${add(`IFCSURFACESTYLE($,.BOTH.,(${shading}))`)}),$)`);
  const body = add(`IFCSHAPEREPRESENTATION(${space},'Body','SweptSolid',(${solid}))`);
  const shape = add(`IFCPRODUCTDEFINITIONSHAPE($,$,(${body}))`);
  const panes = ["'Anne''s'", '$'].map((name, i) =>
    rooted('IFCPLATE', name, `$,${place(level, 5 * i, 0, 0)},${shape},$,$`),
  );
  rooted('IFCRELAGGREGATES', '$', `${project},(${storey})`);
  rooted('IFCRELCONTAINEDINSPATIALSTRUCTURE', '$', `(${panes}),${storey}`);
  return file('IFC4');
}
