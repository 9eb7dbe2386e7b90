import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { writeSheet } from '../../src/text/sheet.js';

const each = (line, heading) => (words) => `${[heading ?? [], words.map(line)].flat().join('\n')}\n`;
const quoted = (words, quote, between) => words.map((word) => quote + word + quote).join(between);
const records = (words) => words.map((word, i) => ({ id: i, word, seen: i % 2 }));
const keyed = (words, key) => Object.fromEntries(words.map((word, i) => [key(i), word]));
const inLetters = (word) => word.replaceAll('1', 'a').replaceAll('0', 'b');

/** Ways to save a list of words as text. All hold for any two or more words, of which the first has three symbols. */
export const SHAPES = {
  'plain lines': each((word) => word),
  'a heading and comments': each((word) => `${word}  # seen, once`, '# mine\nword'),
  'a column letter': each((word) => word, 'A'),
  'symbols between commas': each((word) => [...word].join(',')),
  'symbols in brackets': each((word) => `[${[...word].join(', ')}]`),
  'groups under a title': each((word) => word.replace(/.{4}/g, '$& '), 'My words'),
  'a code fence': (words) => `\`\`\`text\n${words.join('\n')}\n\`\`\``,
  'a quotation': each((word) => `> ${word}`),
  LaTeX: each((word) => `$\\mathtt{${word}}$`),
  'a LaTeX list': (words) => `\\begin{itemize}\n${each((word) => `\\item $${word}$`)(words)}\\end{itemize}`,
  'formulas of text': each((word) => `="${word}"`, 'word'),
  'numbers with full stops': each((word, i) => `${i + 1}. ${word}`, 'Exercise three'),
  'numbers with a bracket': each((word, i) => `${i + 1}) ${word}`),
  'numbers in brackets': each((word, i) => `(${i + 1}) ${word}`),
  'indexes in square brackets': each((word, i) => `[${i}] ${word}`),
  'numbers with colons': each((word, i) => `${i}: ${word}`),
  'numbers after #': each((word, i) => `#${i + 1} ${word}`),
  'letters as labels': each((word, i) => `${String.fromCharCode(97 + i)}) ${inLetters(word)}`),
  'letters in brackets': each((word, i) => `(${String.fromCharCode(97 + i)}) ${inLetters(word)}`),
  bullets: each((word) => `•\t${word}`),
  'Markdown bullets': each((word) => `* \`${word}\``, '## Words'),
  'names and colons': each((word, i) => `Student ${i}: ${word}`, 'length: 10'),
  equations: each((word, i) => `w_${i} = ${word}`),
  'CSV with ids': each((word, i) => `${i + 1},${word}`, 'id,word'),
  'CSV with an unknown heading': each((word, i) => `Kim ${i},${word},${i % 2}`, 'élève,réponse,juste'),
  'CSV with no heading': each((word, i) => `s${i},${word}`),
  'CSV with # for a heading': each((word, i) => `#${i},${word}`, '#,word'),
  'CSV with quoted commas and breaks': each((word) => `"Li, ""Bo""","two\nlines", "${word}"`, 'name,note,word'),
  'CSV with titles and decimal commas': each(
    (word, i) => `;${i};${word};0,5`,
    'sep=;\nKlasse 3;;;\n;;;\n;Nr;Wort;Note',
  ),
  'CSV under facts': each((word, i) => `${i},${word}`, 'length,10\n\nid,word'),
  'CSV with short rows': each((word, i) => (i % 2 ? word : `${word},late`), 'word,note'),
  'CSV with a word, its length and its form': each((word) => `10,${word},1100`, 'word length,word,form'),
  'CSV with a column left out': each((word, i) => `${word},${i % 2}`, 'answer,right,note'),
  'CSV with an unnamed column': each((word, i) => `${word},${i % 2}`, 'word,'),
  'CSV of pandas': each((word, i) => `${i},${word}`, ',0'),
  'CSV of R': each((word, i) => `"${i + 1}","${word}"`, '"","x"'),
  'our own sheet': (words) => writeSheet([['name', 'word'], ...words.map((word) => ['=Zoë', word])]),
  TSV: each((word, i) => `${word}\t\t${i % 2}`, 'word\tnote\tnormal'),
  'bars between cells': each((word, i) => `${i + 2}|${word}`),
  Markdown: each((word, i) => `| ${i} | **${word}** |`, '# Results\n\n| # | word |\n|--:|:-:|'),
  'Markdown of one column': each((word) => `| ${word} |`, '| word |\n| --- |'),
  'a drawn table': each((word, i) => `│ ${i} │ ${word} │`, '┌───┬───┐\n│ id │ word │\n├───┼───┤'),
  'a LaTeX table': each((word, i) => `${i} & $${word}$ \\\\`, '\\begin{tabular}{ll}\nid & word \\\\ \\hline'),
  'single spaces': each((word, i) => `${word} ${i % 2}`, 'word normal'),
  'wide spaces around names': each((word, i) => `${i % 2 ? 'Ann Lee' : 'Bo     '}  ${word}`, 'full name  word'),
  'remarks after the words': each((word, i) => `${word} ${i % 2 ? 'is new' : 'seen'}`),
  'a printed data frame': each((word, i) => `${i}  ${word.padStart(40)}`, 'word'.padStart(43)),
  "R's write.table": each((word, i) => `"${i + 1}" "${word}"`, '"x"'),
  'a b-file': (words) => each((word, i) => `${i + 1} ${word.replaceAll('0', '2')}`, '# A000000')(words),
  FASTA: each((word, i) => `>${i + 1}\n${word.replace(/.{7}/g, '$&\n')}`),
  JSON: (words) => JSON.stringify(words),
  'indented JSON': (words) => JSON.stringify(words, null, 2),
  'JSON records': (words) => JSON.stringify({ n: 10, items: records(words) }, null, 1),
  'JSON pairs': (words) => JSON.stringify(words.map((word, i) => [`s${i}`, word])),
  'JSON by name': (words) => JSON.stringify(keyed(words, (i) => `s${i}`)),
  'JSON columns': (words) => JSON.stringify({ id: words.map((_, i) => i), word: words }),
  'JSON of pandas': (words) =>
    JSON.stringify({
      id: keyed(
        words.map((_, i) => i),
        (i) => i,
      ),
      word: keyed(words, (i) => i),
    }),
  'JSON of symbols': (words) => JSON.stringify(words.map((word) => [...word].map(Number))),
  'our own JSON': (words) => JSON.stringify({ word: '11', form: '11', total: '10', words }),
  'JSON Lines': (words) => each((record) => JSON.stringify(record))(records(words)),
  'JSON Lines of texts': each((word) => JSON.stringify(word)),
  Python: (words) => `words = [${quoted(words, "'", ',\n  ')},]  # all`,
  'a Python set': (words) => `{${quoted(words, "'", ', ')}}`,
  'a Python tuple': (words) => `(${quoted(words, "'", ', ')})`,
  'Python records': (words) => `[${words.map((word) => `{'word': '${word}', 'ok': True}`).join(', ')}]`,
  'Python, unquoted': (words) => `[${words.join(', ')}]`,
  NumPy: (words) => `array([${quoted(words, "'", ', ')}], dtype='<U7')`,
  'printed NumPy': (words) => `[${quoted(words, "'", '\n ')}]`,
  'a NumPy matrix': (words) => `[${words.map((word) => `[${[...word].join(' ')}]`).join('\n ')}]`,
  Sage: (words) => `[${words.map((word) => `word: ${word}`).join(', ')}]`,
  'R source': (words) => `w <- c(${quoted(words, '"', ', ')})`,
  'an R matrix': (words) => `     [,1] [,2]\n${each((word, i) => `[${i + 1},] "s${i}" "${word}"`)(words)}`,
  'a printed series': (words) => `${each((word, i) => `${i + 2}  ${word}`)(words)}Name: word, dtype: object`,
  'CSV with letters for ids': each((word, i) => `${String.fromCharCode(97 + i)},${word}`),
  'CSV with a symbol in each cell': each(
    (word, i) => `s${i},${[...word]}`,
    `id,${Array.from({ length: 31 }, (_, i) => `b${i}`)}`,
  ),
  'numbers from ten': each((word, i) => `${i + 10}. ${word}`),
  'numbers and remarks': each((word, i) => `${i + 1}. ${word}${i % 2 ? '' : ' (hard one)'}`),
  'R console': (words) => `> w\n [1] ${quoted(words.slice(0, -1), '"', ' ')}\n[${words.length}] "${words.at(-1)}"`,
};

const utf16 = (text) => Buffer.from(text, 'utf16le');

export const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark and CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'UTF-8 with CR': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'UTF-16LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
  gzip: (text) => gzipSync(text),
  zip: (text) => zipSync({ 'words.txt': strToU8(text) }),
};
