import { type Page, pageCount } from '../../queries/pages.js';
import { figure } from '../../text/format.js';

/** "Page 2 of 8: words 1,001–2,000." */
export function placeOf({ number, size, words }: Page, total: bigint | undefined, plural: string): string {
  const skipped = ((number < 0n ? -number : number) - 1n) * BigInt(size);
  const [nearest, farthest] = [figure(skipped + 1n), figure(skipped + BigInt(words.length))];
  if (number === -1n) return `Last page: the final ${farthest} ${plural}.`;
  if (number < 0n)
    return `Page ${figure(-number)} from the end: ${plural} ${farthest}–${nearest}, counted from the end.`;
  const of = total === undefined ? '' : ` of ${figure(pageCount(total, size))}`;
  return `Page ${figure(number)}${of}: ${plural} ${nearest}–${farthest}.`;
}

export function fileSuffixOf({ number }: Page): string {
  return number < 0n ? `page-${-number}-from-end` : `page-${number}`;
}
