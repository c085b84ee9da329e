import {
  CULLED,
  ERROR,
  EXCESS,
  MEMORY,
  METHOD,
  PASSES,
  parameter,
  passTime,
  TIME,
} from './columns.ts';
import type { Experiment, Trial, TrialColumn } from './experiment.ts';

const K_BUFFERS = ['k-buffer', 'stencil-routed', 'multi-depth-test', 'k-plus', 'list-k-buffer'];

const RANGES = ['exact', 'box', 'hull'];

/** The paper's usual setting. */
const PAPER = { k: 8, d: 32, depthRange: 'exact' };

function unculled(id: string, params = {}): Trial {
  return { method: { id, ...PAPER, ...params, culling: 'none' } };
}

function culled(id: string, params = {}): Trial {
  return { method: { id, ...PAPER, ...params, culling: 'occupancy' } };
}

const bothWays = (id: string, params = {}) => [unculled(id, params), culled(id, params)];

/** A parameter that has no effect without occupancy culling. */
function cullingParameter(name: string): TrialColumn {
  const { title, cell } = parameter(name);
  return { title, cell: (row) => (row.method.culling === 'occupancy' ? cell(row) : null) };
}

const K = parameter('k');
const CULLING = parameter('culling');
const CULLING_TIME = passTime('Culling ms', [
  'depth range',
  'occupancy fill',
  'occupancy count',
  'reject',
]);
const FIGURES = [...TIME, CULLING_TIME, ...MEMORY, CULLED, EXCESS];

/** After Vasilakis and Papaioannou, "Improving k-buffer methods via Occupancy Maps". */
export const kBuffers: Experiment = {
  id: 'k-buffers',
  summary: 'k, d and occupancy culling',
  // The ribbons are as deep as the papers' hairball, and ours has a tenth of their layers.
  scenes: ['ribbons', 'hairball'],
  tables: [
    {
      title: 'Every k-buffer at k = 8, against itself without occupancy culling',
      groups: K_BUFFERS.map((id) => bothWays(id)),
      columns: [METHOD, CULLING, ...FIGURES],
    },
    {
      title: 'k-plus by k, against the same k without occupancy culling',
      groups: [4, 8, 16, 32].map((k) => bothWays('k-plus', { k })),
      columns: [K, CULLING, ...FIGURES],
    },
    {
      title: 'k-plus by d at k = 8, against no occupancy culling',
      groups: [[unculled('k-plus'), ...[1, 4, 32, 64].map((d) => culled('k-plus', { d }))]],
      columns: [CULLING, cullingParameter('d'), ...FIGURES],
    },
    {
      title: 'k-plus by depth range at k = 8 and d = 32, against no occupancy culling',
      groups: [
        [unculled('k-plus'), ...RANGES.map((depthRange) => culled('k-plus', { depthRange }))],
      ],
      columns: [CULLING, cullingParameter('depthRange'), ...FIGURES],
    },
    {
      title: 'k-plus by store without occupancy culling, against the array at each k',
      groups: [8, 32].map((k) =>
        ['array', 'heap'].map((store) => unculled('k-plus', { k, store })),
      ),
      columns: [K, parameter('store'), ...TIME, ...MEMORY],
    },
    {
      title: "stencil-routed's error, against k-plus, which keeps exactly the k nearest",
      groups: [[unculled('k-plus'), ...bothWays('stencil-routed')]],
      columns: [METHOD, CULLING, PASSES, ...TIME, ...ERROR],
    },
  ],
};
