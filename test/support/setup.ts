import fc from 'fast-check';

// One seed, so that a failure repeats.
fc.configureGlobal({ seed: 194850, numRuns: 200 });
