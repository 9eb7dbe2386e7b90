// The package's public library. Whatever is exported here must keep working in every later release.
export { bubbleWords } from './bubble.js';
export { listClasses, type WordClass } from './class-census.js';
export { estimateClassSize, type SizeEstimate } from './class-estimate.js';
export { classMembers, classSize } from './classes.js';
export { countByWeight, countWords } from './counting.js';
export { isExtensionCritical, wordsByExtension } from './extension.js';
export { findOffence, isPrefixNormal, maxOnes, type Offence, prefixNormalForm } from './forms.js';
export { type JumbledIndex, jumbledIndex } from './jumbled.js';
export { type ListOptions, listWords, type Order } from './listing.js';
export { isPrefixNormalQuadratic, isPrefixNormalTwoPhase } from './membership.js';
export { criticalPrefix, prefixOnes } from './prefix.js';
export { randomWord } from './random.js';
export { rankOf, wordAt } from './ranking.js';
export type { Filter } from './selection.js';
export { visitWords } from './visiting.js';
