import { SPLIT_SECONDS } from '../../src/queries/context.js';
import { halvesSeconds } from '../../src/queries/costs.js';
import { figure } from '../../src/text/format.js';
import { TOTALS } from './reference.js';

const n = [...TOTALS.keys()].find((length) => halvesSeconds(length) > SPLIT_SECONDS);

/** The cheapest count that is cut into parts, and so goes to workers, however fast counting is. */
export const LONG_COUNT = { n, total: figure(TOTALS.get(n)) };
