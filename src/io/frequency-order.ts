/**
 * The indices of `frequency` by rising value, ties in their given order.
 * The g-th distinct frequency has the indices from `order[starts[g]]` up to `order[starts[g + 1]]`.
 */
export function groupByFrequency(frequency: ArrayLike<number>): { order: Uint32Array; starts: Uint32Array } {
  const order = new Uint32Array(frequency.length).map((_, index) => index);
  if (order.some((index) => frequency[index] < frequency[index - 1])) {
    order.sort((a, b) => frequency[a] - frequency[b] || a - b);
  }
  const starts = new Uint32Array(order.length + 1);
  let groups = 0;
  order.forEach((index, at) => {
    if (at === 0 || frequency[index] !== frequency[order[at - 1]]) starts[groups++] = at;
  });
  starts[groups] = order.length;
  return { order, starts: starts.subarray(0, groups + 1) };
}
