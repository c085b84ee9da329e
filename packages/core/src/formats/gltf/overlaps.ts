import { Accessor, type Document, type GLTF } from '@gltf-transform/core';
import { elementBytes } from './extents.ts';

/** An accessor, as a range of the elements that its view has at its stride. */
interface Range {
  index: number;
  first: number;
  end: number;
}

interface Column {
  /** The accessor that starts at the view's first such element. */
  start: GLTF.IAccessor;
  stride: number;
  ranges: Range[];
}

function columnsOf({ accessors = [], bufferViews = [] }: GLTF.IGLTF): Column[] {
  const columns = new Map<string, Column>();
  accessors.forEach((accessor, index) => {
    const { bufferView, byteOffset = 0, componentType, type, count, sparse } = accessor;
    if (bufferView === undefined || sparse || count === 0) return;
    const stride = bufferViews[bufferView].byteStride ?? elementBytes(accessor);
    const start = { bufferView, byteOffset: byteOffset % stride, componentType, type, count };
    const key = [bufferView, start.byteOffset, componentType, type].join();
    const column: Column = columns.get(key) ?? { start, stride, ranges: [] };
    const first = Math.floor(byteOffset / stride);
    column.ranges.push({ index, first, end: first + count });
    columns.set(key, column);
  });
  return [...columns.values()];
}

/**
 * The library copies each accessor's data, so a thousand accessors over one view would take a
 * thousand copies. This empties those that overlap, and adds one that spans them.
 * @returns What gives each its share of that one, once the document has been read.
 */
export function foldOverlaps(json: GLTF.IGLTF): (document: Document) => void {
  const { accessors = [] } = json;
  const folds = columnsOf(json).flatMap(({ start, stride, ranges }) => {
    const from = ranges.reduce((least, { first }) => Math.min(least, first), Infinity);
    const count = ranges.reduce((most, { end }) => Math.max(most, end), 0) - from;
    if (ranges.reduce((sum, { first, end }) => sum + end - first, 0) <= count) return [];
    for (const { index } of ranges) {
      Object.assign(accessors[index], { bufferView: undefined, byteOffset: undefined, count: 0 });
    }
    const byteOffset = (start.byteOffset ?? 0) + from * stride;
    const span = accessors.push({ ...start, byteOffset, count }) - 1;
    return [{ span, from, ranges, width: Accessor.getElementSize(start.type) }];
  });
  return (document) => {
    const read = document.getRoot().listAccessors();
    for (const { span, from, ranges, width } of folds) {
      const all = read[span].getArray();
      for (const { index, first, end } of ranges) {
        read[index].setArray(all?.subarray((first - from) * width, (end - from) * width) ?? null);
      }
    }
  };
}
