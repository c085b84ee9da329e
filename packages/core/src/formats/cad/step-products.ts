import type { Solid } from 'occt-import-js';
import type { LoadContext } from '../load-context.ts';
import { type Assembly, checkAssembly } from '../mesh/assembly.ts';
import type { ModelFile } from '../source.ts';
import type { StepFile } from '../text/step-file.ts';
import { idOf, nameOf, type Value } from '../text/step-values.ts';
import { isNamed } from './tessellate.ts';

export const USAGE = 'NEXT_ASSEMBLY_USAGE_OCCURRENCE';

interface Product extends Assembly {
  name: string;
  children: Product[];
}

function leavesOf(product: Product, path: string[] = []): { product: Product; path: string[] }[] {
  if (product.children.length === 0) return [{ product, path }];
  return product.children.flatMap((child) => leavesOf(child, [...path, child.name]));
}

/**
 * Reads which product is made of which, and holds that to the limits before anything is meshed.
 * @returns What names the solids of a sub-assembly, which the library gives as one list. It does
 * so only where they match the sub-assembly's leaves one for one.
 */
export function readProducts(file: ModelFile, step: StepFile, context: LoadContext) {
  const products = new Map<number, Product>();
  const productOf = (definition: Value | undefined) => {
    const known = products.get(idOf(definition));
    if (known) return known;
    const formation = step.valuesOf(definition)[2];
    const [id, name] = step.valuesOf(step.valuesOf(formation)[2]);
    const product: Product = { name: nameOf(name) || nameOf(id), children: [] };
    products.set(idOf(definition), product);
    return product;
  };
  const used = new Set<Product>();
  for (const usage of step.all(USAGE)) {
    const [, , , whole, part] = step.valuesOf(usage);
    productOf(whole).children.push(productOf(part));
    used.add(productOf(part));
  }
  const all = [...products.values()];
  const assemblies = all.filter(({ children }) => children.length > 0);
  const roots = all.filter((product) => !used.has(product));
  checkAssembly(file, roots.length > 0 ? roots : all, context);
  const byName = new Map(assemblies.map((product) => [product.name, product]));

  return (node: string, solids: Solid[]): string[][] | undefined => {
    const assembly = solids.length > 0 && byName.get(node.trim());
    const leaves = assembly ? leavesOf(assembly) : [];
    if (leaves.length !== solids.length) return undefined;
    const sizes = new Map<Product, number>();
    const fits = leaves.every(({ product }, i) => {
      const { length } = solids[i].index.array;
      if (!sizes.has(product)) sizes.set(product, length);
      return (
        sizes.get(product) === length &&
        (!isNamed(solids[i]) || solids[i].name.trim() === product.name)
      );
    });
    return fits ? leaves.map(({ path }) => path) : undefined;
  };
}
