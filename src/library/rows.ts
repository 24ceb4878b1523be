/** Cuts a list into rows of one length. */
export function rowsOf<Item>(items: Item[], length: number): Item[][] {
  return Array.from({ length: items.length / length }, (_, row) => items.slice(row * length, (row + 1) * length));
}
