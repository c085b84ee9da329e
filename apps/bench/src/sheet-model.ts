/** An OBJ of a square sheet of `2 * side * side` triangles, facing +Z. `tag` makes it a new upload. */
export function sheetModel(side: number, tag: string): { name: string; data: Blob } {
  const lines = [`# ${tag}`];
  const row = side + 1;
  for (let at = 0; at < row * row; at++) lines.push(`v ${at % row} ${Math.floor(at / row)} 0`);
  for (let at = 0; at < side * side; at++) {
    const corner = at + Math.floor(at / side) + 1;
    lines.push(`f ${corner} ${corner + 1} ${corner + row + 1} ${corner + row}`);
  }
  return { name: 'sheet.obj', data: new Blob([lines.join('\n')]) };
}
