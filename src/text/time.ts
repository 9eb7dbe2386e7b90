export const HOUR_MS = 3_600_000;
export const DAY_MS = 24 * HOUR_MS;

/** Discord shows this in each reader's own time. */
export function localTime(time: number): string {
  const seconds = Math.floor(time / 1000);
  return `<t:${seconds}:t> (<t:${seconds}:R>)`;
}
