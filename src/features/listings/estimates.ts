import type { SizeEstimate } from '../../engine/sampling.js';
import { figure } from '../../text/format.js';

// How replies put an estimate, of a class or of a count.

const SCALES = ['million', 'billion', 'trillion', 'quadrillion'];

export const SIZE_METHODS = ['exact', 'estimate'] as const;

export type SizeMethod = (typeof SIZE_METHODS)[number];

/** Three digits of an estimate, and a margin in percent that takes in the rounding: `543 billion`, 2. */
export function roundEstimate({ size, margin }: SizeEstimate): { shown: string; percent: number } {
  const rounded = Number(size.toPrecision(3));
  const [digits, exponent] = size.toExponential(2).split('e').map(Number);
  const thousands = Math.floor(exponent / 3);
  const scale = SCALES[thousands - 2];
  const large = scale ? `${rounded / 1000 ** thousands} ${scale}` : `${digits.toFixed(2)} × 10^${exponent}`;
  return {
    shown: thousands < 2 ? figure(rounded) : large,
    percent: Math.max(1, Math.ceil((100 * (margin + Math.abs(rounded - size))) / rounded)),
  };
}

export function marginSentence(percent: number): string {
  return `That is an estimate from random samples, within ${percent}% with 95% confidence.`;
}

/** A whole number in full. Where a double has run out of digits, the rest are 0s. */
export function inDigits(value: number): string {
  const [digits, exponent] = value.toExponential().split('e');
  return digits.replace('.', '').padEnd(Number(exponent) + 1, '0');
}

/** The field `estimate` of `--json`. */
export function estimateData({ size, margin }: SizeEstimate): { size: string; margin: string } {
  return { size: inDigits(size), margin: inDigits(margin) };
}
