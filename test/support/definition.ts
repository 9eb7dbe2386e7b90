// The definitions, written as plainly as possible and apart from the engine, as the oracle for every fast path.

export const upTo = (last, first = 1) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
export const allWords = (n) => upTo(2 ** n - 1, 0).map((bits) => bits.toString(2).padStart(n, '0'));
export const ones = (word, symbol = '1') => word.split(symbol).length - 1;
export const substrings = (word, length) => upTo(word.length - length, 0).map((i) => word.slice(i, i + length));
export const distance = (a, b) => [...a].filter((symbol, i) => symbol !== b[i]).length;

export function most(word, symbol = '1') {
  const before = [0];
  for (const each of word) before.push(before.at(-1) + (each === symbol ? 1 : 0));
  return before.map((_, length) => {
    let best = 0;
    for (let i = 0; i + length <= word.length; i++) best = Math.max(best, before[i + length] - before[i]);
    return best;
  });
}

export function form(word, symbol = '1') {
  const f = most(word, symbol);
  return [...word].map((_, i) => (f[i + 1] > f[i] ? symbol : String(1 - Number(symbol)))).join('');
}

export const isNormal = (word) => most(word).every((count, length) => count === ones(word.slice(0, length)));
export const normalWords = (n) => allWords(n).filter(isNormal);

export function offence(word) {
  for (let length = 1; length <= word.length; length++) {
    const allowed = ones(word.slice(0, length));
    const start = substrings(word, length).findIndex((substring) => ones(substring) > allowed);
    if (start >= 0) return { start: start + 1, length, ones: ones(word.slice(start, start + length)) };
  }
  return undefined;
}

export function classes(n) {
  const byForm = new Map();
  for (const word of allWords(n)) {
    const key = form(word);
    byForm.set(key, [...(byForm.get(key) ?? []), word]);
  }
  return byForm;
}

export function fibonacciWord(length) {
  let [shorter, longer] = ['1', '10'];
  while (longer.length < length) [shorter, longer] = [longer, longer + shorter];
  return longer.slice(0, length);
}
