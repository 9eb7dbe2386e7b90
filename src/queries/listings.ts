import { type ListRequest, weightsAhead } from '../engine/listing.js';
import { cached, type QueryContext, runTask } from './context.js';
import { type Listing, STRETCH } from './pages.js';
import { wordAtOffset } from './ranks.js';

/** A listing of prefix normal words. With or without d, it is made of the same cached stretches of one (n,d). */
export function normalWords(context: QueryContext, request: ListRequest): Listing {
  const { n } = request;
  const order = request.order === 'colex' ? 'colex' : 'coollex';
  return {
    async stretch(start, backwards) {
      const words: string[] = [];
      for (const d of weightsAhead(n, { ...request, from: start, backwards })) {
        const from = words.length === 0 ? start : undefined;
        const key = `words:${n}:${d}:${order}:${backwards ? 'back' : 'on'}:${from ?? 'edge'}`;
        words.push(
          ...(await cached(context, key, (shared) =>
            runTask(shared, 'quick', 'listings.stretch', n, { d, order, from, backwards }, STRETCH),
          )),
        );
        if (words.length >= STRETCH) break;
      }
      return words.slice(0, STRETCH);
    },
    wordAt: (offset) => wordAtOffset(context, request, offset),
  };
}
