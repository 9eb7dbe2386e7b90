const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
/** An index among the words of the greatest length has fewer digits than this. */
const MOST_DIGITS = 100;
const GROUPED = /^[1-9]\d{0,2}([,_'\s]\d{3})+$/;
const POWER = /^(\d{1,9}) ?\^ ?(?:(\d{1,3})|\{(\d{1,3})\})$/;

/** Full-width forms become ASCII, each in its own place. */
export function narrow(text: string): string {
  return text.replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0));
}

/** `¹⁴` → `14` */
export function lowered(superscripts: string): string {
  return superscripts.replace(/./g, (digit) => String(SUPERSCRIPTS.indexOf(digit)));
}

/** A whole number as people type it: `1000000`, `1,000,000`, `10^6` or `10⁶`. Undefined for anything else. */
export function parseWhole(typed: string): bigint | undefined {
  if (typed.length > 2 * MOST_DIGITS) return undefined;
  const text = narrow(typed.trim()).replace(/[⁰¹²³⁴-⁹]+$/, (raised) => `^${lowered(raised)}`);
  const [, base, bare, braced] = POWER.exec(text) ?? [];
  let value: bigint | undefined;
  if (base) value = BigInt(base) ** BigInt(bare ?? braced);
  else if (/^\d+$/.test(text) || GROUPED.test(text)) value = BigInt(text.replace(/\D/g, ''));
  return String(value).length <= MOST_DIGITS ? value : undefined;
}
