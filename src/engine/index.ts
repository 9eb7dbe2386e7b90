// The package's public library. Whatever is exported here must keep working in every later release.

export { listClasses, type WordClass } from './classes/census.js';
export { classMembers, classSize } from './classes/classes.js';
export { estimateClassSize } from './classes/estimate.js';
export { countByWeight, countWords } from './counting/counting.js';
export { estimateCount } from './counting/estimate.js';
export { wordAt } from './counting/ranking.js';
export { rankOf } from './counting/word-index.js';
export { bubbleWords } from './listing/bubble.js';
export { type ListOptions, listWords, type Order } from './listing/listing.js';
export { randomWord } from './listing/random.js';
export { randomWords } from './listing/seeded-words.js';
export type { Filter } from './listing/selection.js';
export { visitWords } from './listing/visiting.js';
export type { SizeEstimate } from './sampling.js';
export { isExtensionCritical, wordsByExtension } from './words/extension.js';
export { findOffence, isPrefixNormal, maxOnes, type Offence, prefixNormalForm } from './words/forms.js';
export { type JumbledIndex, jumbledIndex } from './words/jumbled.js';
export { isPrefixNormalQuadratic, isPrefixNormalTwoPhase } from './words/membership.js';
export { criticalPrefix, prefixOnes } from './words/prefix.js';
