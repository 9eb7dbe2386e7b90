/** The work that a count may still do, in steps of about a nanosecond. Below 0 the count has given up. */
export interface Allowance {
  steps: number;
}

export function unlimited(): Allowance {
  return { steps: Infinity };
}
