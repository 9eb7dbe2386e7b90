// Each order from its definition, by sorting, apart from the engine.

import * as plain from './definition.js';

export const reversed = (word) => [...word].reverse().join('');
export const text = (chunks) => Array.from(chunks, (chunk) => Buffer.from(chunk).toString()).join('');

const sortedBy = (words, keyOf) =>
  words
    .map((word) => [keyOf(word), word])
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, word]) => word);

/** Cool-lex is co-lex, except that a word 1^s 0^t γ comes after all others that end in γ. */
const coolLexKey = (word) => `${reversed(word.replace(/^1*0*/, ''))}2`;

const known = new Map();

function ordersOf(n) {
  if (!known.has(n)) {
    const lex = plain.allWords(n).filter((word) => (word[0] === '1' || !word.includes('1')) && plain.isNormal(word));
    const byWeight = plain.upTo(n, 0).map(() => []);
    for (const word of lex) byWeight[plain.ones(word)].push(word);
    const coolLex = byWeight.map((words) => sortedBy(words, coolLexKey));
    known.set(n, {
      lex,
      colex: byWeight.flatMap((words) => sortedBy(words, reversed)),
      coollex: coolLex.flat(),
      cyclic: [...coolLex.filter((_, d) => d % 2), ...coolLex.filter((_, d) => d % 2 === 0).reverse()].flat(),
    });
  }
  return known.get(n);
}

export function plainListing(n, { order = 'coollex', d, prefix = '', palindromes } = {}) {
  return ordersOf(n)[order].filter(
    (word) =>
      word.startsWith(prefix) &&
      (d === undefined || plain.ones(word) === d) &&
      (!palindromes || word === reversed(word)),
  );
}
