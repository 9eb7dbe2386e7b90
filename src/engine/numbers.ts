/** The whole numbers from `first` to `last`, both included. */
export function range(first: number, last: number): number[] {
  const values: number[] = [];
  for (let value = first; value <= last; value++) values.push(value);
  return values;
}

/** Cuts a list into pieces of this size; the last may be shorter. */
export function piecesOf<T>(items: readonly T[], size: number): T[][] {
  return range(0, Math.ceil(items.length / size) - 1).map((i) => items.slice(i * size, (i + 1) * size));
}

export function sum(values: readonly bigint[]): bigint {
  return values.reduce((total, value) => total + value, 0n);
}

export function binomial(n: number, k: number): bigint {
  if (k < 0 || k > n) return 0n;
  let ways = 1n;
  for (let i = 1; i <= Math.min(k, n - k); i++) ways = (ways * BigInt(n - i + 1)) / BigInt(i);
  return ways;
}

/** With groups of these sizes laid end to end: the group that holds item `offset` (from 0), and the offset in it. */
export function locate(sizes: readonly bigint[], offset: bigint): { group: number; offset: bigint } | undefined {
  let rest = offset;
  for (const [group, size] of sizes.entries()) {
    if (rest < size) return { group, offset: rest };
    rest -= size;
  }
  return undefined;
}

export function pick<T>(items: readonly T[], random: () => number): T {
  return items[Math.floor(random() * items.length)];
}
