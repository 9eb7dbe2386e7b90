const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
/** An index among the words of the greatest length has fewer digits than this. */
const MOST_DIGITS = 100;
const GROUPED = /^[1-9]\d{0,2}([,_'\s]\d{3})+$/;
const POWER = /^(\d{1,9}) ?\^ ?(?:(\d{1,3})|\{(\d{1,3})\})$/;

const DIGIT_VALUES = new Map<string, string>();

/** Unicode keeps the ten digits of each script together and in order, though two such runs may touch. */
function digitValue(digit: string): string {
  const known = DIGIT_VALUES.get(digit);
  if (known) return known;
  let before = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint((digit.codePointAt(0) ?? 0) - before - 1))) before++;
  DIGIT_VALUES.set(digit, String(before % 10));
  return String(before % 10);
}

/** Full-width forms, the Arabic comma and the digits of any script become ASCII, a character for a character. */
export function narrow(text: string): string {
  if (!/[^\0-\u065f]|،/.test(text)) return text;
  const narrowed = text.replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0));
  return narrowed.replace(/[^\P{Nd}0-9]/gu, digitValue).replace(/[،٬]/g, ',');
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
