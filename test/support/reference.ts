import { readFileSync } from 'node:fs';

function rows(name) {
  return readFileSync(`test/fixtures/${name}`, 'utf8')
    .split('\n')
    .filter((line) => line && !line.startsWith('#'))
    .map((line) => line.split(/\s+/));
}

export const TOTALS = new Map(rows('A194850.txt').map(([n, count]) => [Number(n), BigInt(count)]));
export const LARGEST_CLASS = new Map(rows('A238110.txt').map(([n, size]) => [Number(n), Number(size)]));
export const BY_WEIGHT = new Map(
  rows('counts-by-weight.tsv').map(([n, counts]) => [Number(n), counts.split(',').map(BigInt)]),
);
export const LISTINGS = rows('listings.tsv').map(([n, d, count, first, sha256]) => ({
  n: Number(n),
  d: Number(d),
  count: Number(count),
  first,
  sha256,
}));
