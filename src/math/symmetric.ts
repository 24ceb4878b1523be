/** Complex symmetric matrices, kept as the pairs j ≤ i in order. */

/** The place of the pair (i, j). */
export const pairIndex = (i: number, j: number): number => (i >= j ? (i * (i + 1)) / 2 + j : (j * (j + 1)) / 2 + i);

export const pairCount = (order: number): number => (order * (order + 1)) / 2;
