import type { PartInfo } from '@pellucid/core/protocol';

/** A part, or a group of them. */
export interface PartNode {
  /** Unique in its tree. */
  key: number;
  name: string;
  parent?: PartNode;
  children: PartNode[];
  /** Of all the parts in it. */
  ids: number[];
}

export interface PartTree {
  root: PartNode;
  /** By id. */
  leaves: PartNode[];
  parts: PartInfo[];
}

export interface Row {
  node: PartNode;
  depth: number;
}

/** A file often wraps a mesh in a node of the same name, which would say everything twice. */
function ancestorsOf({ name, path }: PartInfo, sizes: Map<string, number>): string[] {
  const isWrapper = path.at(-1) === name && sizes.get(path.join('\0')) === 1;
  return isWrapper ? path.slice(0, -1) : path;
}

/** Groups of one name in one place become one, as they are for the server. */
export function buildTree(parts: PartInfo[]): PartTree {
  const sizes = new Map<string, number>();
  for (const { path } of parts) sizes.set(path.join('\0'), (sizes.get(path.join('\0')) ?? 0) + 1);

  let keys = 0;
  const add = (name: string, parent?: PartNode) => {
    const node: PartNode = { key: keys++, name, parent, children: [], ids: [] };
    parent?.children.push(node);
    return node;
  };
  const root = add('');
  const groups = new Map<string, PartNode>();
  const leaves = parts.map((part) => {
    let parent = root;
    for (const name of ancestorsOf(part, sizes)) {
      const place = `${parent.key} ${name}`;
      parent = groups.get(place) ?? add(name, parent);
      groups.set(place, parent);
    }
    const leaf = add(part.name, parent);
    for (const node of lineOf(leaf)) node.ids.push(part.id);
    return leaf;
  });
  return { root, leaves, parts };
}

/** A node, and then each group that it is in. */
export function lineOf(node: PartNode | undefined): PartNode[] {
  const line = [];
  for (let at = node; at; at = at.parent) line.push(at);
  return line;
}

export const labelOf = ({ name, ids, children }: PartNode) =>
  name || (children.length > 0 ? 'Group' : `Part ${ids[0]}`);

/** A glob as a regular expression: `*` and `?` are wild, unless a backslash comes before. */
function sourceOf(glob: string): string {
  return glob.normalize().replace(/\\[*?\\]|\*+|./gsu, (token) => {
    if (token.startsWith('*')) return '.*';
    if (token === '?') return '.';
    return token.replace(/^\\(?=.)/s, '').replace(/[\\^$.*+?()[\]{}|]/, '\\$&');
  });
}

/** The outermost nodes whose names fit any of the globs, which hold the parts that `match` takes. */
export function findNodes({ root }: PartTree, match: string | string[]): PartNode[] {
  const sources = [match].flat().map(sourceOf);
  const pattern = new RegExp(`^(?:${sources.join('|')})$`, 'isu');
  const found: PartNode[] = [];
  const visit = (node: PartNode) => {
    if (pattern.test(node.name.normalize())) found.push(node);
    else node.children.forEach(visit);
  };
  root.children.forEach(visit);
  return found;
}

/** The groups that are open at first: any that holds the whole scene. */
export function outerGroups({ root }: PartTree): PartNode[] {
  const outer = [];
  for (let at = root; at.children.length === 1; at = at.children[0]) outer.push(at.children[0]);
  return outer;
}

/** The lines of the list, with the members of each open group under it. */
export function rowsOf(tops: PartNode[], open: ReadonlySet<PartNode>): Row[] {
  const rows: Row[] = [];
  const visit = (node: PartNode, depth: number) => {
    rows.push({ node, depth });
    if (open.has(node)) for (const child of node.children) visit(child, depth + 1);
  };
  for (const node of tops) visit(node, 0);
  return rows;
}
