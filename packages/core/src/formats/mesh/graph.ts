/** What a node would make if it were placed once, with all under it. */
export interface GraphSize {
  /** Levels; a leaf has one. */
  depth: number;
  nodes: number;
  /** The sum of `weightOf`. */
  weight: number;
  /** The sum of the nodes' levels below this one. */
  levels: number;
}

interface Graph<Node> {
  childrenOf(node: Node): Node[];
  weightOf?(node: Node): number;
  /** The error for a node that lies under itself. */
  cycle(node: Node): Error;
}

/**
 * Measures nodes that may have several parents, visiting each once and without recursion: a few
 * lines of a file can place billions.
 */
export function measureGraph<Node>(graph: Graph<Node>): (root: Node) => GraphSize {
  const sizes = new Map<Node, GraphSize>();
  const open = new Set<Node>();
  const enter = (node: Node) => {
    if (open.has(node)) throw graph.cycle(node);
    open.add(node);
    const size = { depth: 1, nodes: 1, weight: graph.weightOf?.(node) ?? 0, levels: 0 };
    return { node, size, children: graph.childrenOf(node), next: 0 };
  };
  return (root) => {
    const known = sizes.get(root);
    if (known) return known;
    const path = [enter(root)];
    const { size: total } = path[0];
    for (let at = path.at(-1); at; at = path.at(-1)) {
      const { node, size, children } = at;
      if (at.next === children.length) {
        sizes.set(node, size);
        open.delete(node);
        path.pop();
        continue;
      }
      const child = sizes.get(children[at.next]);
      if (!child) {
        path.push(enter(children[at.next]));
        continue;
      }
      at.next++;
      size.depth = Math.max(size.depth, child.depth + 1);
      size.nodes += child.nodes;
      size.weight += child.weight;
      size.levels += child.levels + child.nodes;
    }
    return total;
  };
}
