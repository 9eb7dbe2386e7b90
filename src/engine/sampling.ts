// What the estimates of a class and of a count share.

export const SAMPLES = 32;
/** Standard errors in the margin. Student's t gives 2.04 for 95%; the rest allows for samples being skewed upwards. */
const STANDARD_ERRORS = 2.5;

export interface SizeEstimate {
  size: number;
  /** The true size is within this many words of `size`, with 95% confidence. */
  margin: number;
}

export function meanOf(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0) / values.length;
}

/** The mean of at least `SAMPLES` uncorrelated samples, with a margin from their spread. */
export function estimateFrom(samples: readonly number[]): SizeEstimate {
  const size = meanOf(samples);
  const spread = meanOf(samples.map((sample) => (sample - size) ** 2));
  const margin = STANDARD_ERRORS * Math.sqrt(spread / (samples.length - 1));
  return { size: Math.round(size), margin: Math.ceil(margin) };
}
