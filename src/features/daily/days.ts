import { DAY_MS } from '../../text/time.js';

// A day is a whole number of days since 1970-01-01, in UTC, so the host's time zone never enters.

/** A puzzle still scores this long after midnight, for an answer that was being typed. */
export const GRACE_MS = 10 * 60_000;

export function dayOf(time: number): number {
  return Math.floor(time / DAY_MS);
}

export function startOf(day: number): number {
  return day * DAY_MS;
}

/** 2026-12-20 */
export function dateOf(day: number): string {
  return new Date(startOf(day)).toISOString().slice(0, 10);
}

/** 2026-12 */
export function monthOf(day: number): string {
  return dateOf(day).slice(0, 7);
}

export function isOpen(day: number, now: number): boolean {
  return now < startOf(day + 1) + GRACE_MS;
}

/** The reverse of `dateOf`. Undefined for what is no date. */
export function parseDate(date: string): number | undefined {
  const day = /^\d{4}-\d\d-\d\d$/.test(date) ? dayOf(Date.parse(`${date}T00:00Z`)) : Number.NaN;
  return !Number.isNaN(day) && dateOf(day) === date ? day : undefined;
}

/** The month before the one that `day` is in. */
export function monthBefore(day: number): string {
  return monthOf(day - new Date(startOf(day)).getUTCDate());
}
