import type { Language } from '../../engine/listing/languages.js';
import { binomial, range } from '../../engine/numbers.js';
import { checkWeight } from '../../framework/options.js';
import type { Reply } from '../../framework/reply.js';
import { treeFits } from '../../pictures/tree.js';
import { type QueryContext, runTask } from '../../queries/context.js';
import { InputError, UserError } from '../../text/errors.js';
import { block, capitalised, code, counted, paragraphs, table } from '../../text/format.js';
import { sizeText } from '../words/words.js';
import { treeWalkThrough } from './tree-steps.js';

const SWAP_NOTE = 'Books take the smallest; here 0 and 1 trade places, because this tree moves the 1s.';

const LANGUAGES: Record<Language, { noun: string; meaning: string }> = {
  'prefix-normal': {
    noun: 'prefix normal word',
    meaning: 'No substring of one has more 1s than the prefix of its length.',
  },
  all: { noun: 'word', meaning: 'With every word in the language, this is the recursive swap algorithm itself.' },
  necklaces: { noun: 'necklace', meaning: `A necklace is the greatest of its rotations. ${SWAP_NOTE}` },
  lyndon: { noun: 'Lyndon word', meaning: `A Lyndon word is greater than all of its other rotations. ${SWAP_NOTE}` },
  dyck: {
    noun: 'Dyck word',
    meaning: 'A Dyck word is balanced brackets, with 1 to open and 0 to close, so n must be twice d.',
  },
};

export const LANGUAGE_NAMES = Object.keys(LANGUAGES) as Language[];

/** The size nearest to (n,d) whose tree can be drawn and is worth drawing. */
function nearestFit(n: number, d: number, language: Language): [number, number] {
  const sizes = range(2, n).flatMap((length) =>
    range(1, length - 1).map((weight): [number, number] => [length, weight]),
  );
  const distance = ([length, weight]: [number, number]): number => n - length + 50 * Math.abs(weight / length - d / n);
  return sizes
    .filter(([length, weight]) => treeFits(length, weight) && (language !== 'dyck' || length === 2 * weight))
    .reduce((best, size) => (distance(size) <= distance(best) ? size : best));
}

type TreeRequest = { n: number; d: number; language: Language; steps: boolean };

export async function showTree({ n, d, language, steps }: TreeRequest, context: QueryContext): Promise<Reply> {
  checkWeight(n, d);
  const hasSteps = language === 'prefix-normal';
  if (steps && hasSteps) return treeWalkThrough.show({ n, d });
  if (steps)
    throw new InputError(`The steps show the generator of prefix normal words, so leave ${code('language')} out.`);
  if (!treeFits(n, d)) {
    const [length, weight] = nearestFit(n, d, language);
    const call = `/pnw tree n:${length} d:${weight}${language === 'prefix-normal' ? '' : ` language:${language}`}`;
    throw new UserError(`The tree of ${sizeText(n, d)} is too large to draw. ${code(call)} fits.`);
  }
  const { root, words } = await runTask(context, 'quick', 'teaching.swapTree', n, d, language);
  const { noun, meaning } = LANGUAGES[language];
  const nodes = counted(binomial(n, d), 'word');
  return {
    text: paragraphs(
      `**${counted(words.length, noun)}** in the swap tree of ${sizeText(n, d)}, which has ${nodes} in all. ${meaning}`,
      words.length > 0 &&
        paragraphs(
          'A child moves the last of the leading 1s to the right. Visiting each word after its children gives cool-lex order:',
          block(table(words.map((word, i) => [String(i + 1), word]))),
        ),
    ),
    picture: {
      drawing: { kind: 'tree', title: `${capitalised(noun)}s, n = ${n}, d = ${d}`, root },
      alt: `A tree of ${nodes}, growing to the right from ${root.word}. Bold and numbered in visiting order: ${counted(words.length, noun)}, which the message lists.`,
    },
    buttons: hasSteps ? treeWalkThrough.offer({ n, d }) : [],
    data: { n, d, language, words },
  };
}
