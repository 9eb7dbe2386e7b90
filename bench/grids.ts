// How long a grid takes to make, and how many steps it takes to solve.
import { makeGrid } from '../src/exercises/grid/making.js';
import { allDeductions } from '../src/exercises/grid/reasoning.js';

const SEEDS = 200;
const GRADES = [
  { size: 5, needs: 'runs' },
  { size: 6, needs: 'runs' },
  { size: 7, needs: 'runs' },
  { size: 7, needs: 'windows' },
  { size: 8, needs: 'windows' },
] as const;

function medianAndMost(values: number[]): string {
  const sorted = values.toSorted((a, b) => a - b);
  return `${sorted[SEEDS / 2].toFixed(0)}, ${sorted[SEEDS - 1].toFixed(0)}`.padStart(14);
}

console.log('Median and most of: ms to make; steps; steps beyond counting');
for (const grade of GRADES) {
  const rows = Array.from({ length: SEEDS }, (_, seed) => {
    const start = performance.now();
    const grid = makeGrid(grade, String(seed));
    const ms = performance.now() - start;
    const steps = allDeductions(grid);
    return [ms, steps.length, steps.filter(({ reasoning }) => reasoning !== 'counting').length];
  });
  console.log(
    `${grade.size} ${grade.needs}`.padEnd(10),
    ...[0, 1, 2].map((i) => medianAndMost(rows.map((row) => row[i]))),
  );
}
