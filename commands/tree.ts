import { LANGUAGE_NAMES, showTree } from '../src/features/steps/swap-tree.js';
import { treeWalkThrough } from '../src/features/steps/tree-steps.js';
import { stepsOption } from '../src/features/steps/walk-through.js';
import { defineCommand } from '../src/framework/command.js';
import { choiceOption, hidden, lengthOption, weightOption, withDefault } from '../src/framework/options.js';

export default defineCommand({
  summary: 'See the tree that generates a bubble language',
  example: 'n:7 d:4',
  options: {
    n: lengthOption,
    d: weightOption,
    language: withDefault(
      choiceOption('Which words to mark: prefix-normal by default', LANGUAGE_NAMES),
      'prefix-normal',
    ),
    hidden,
    steps: stepsOption,
  },
  run: showTree,
  actions: treeWalkThrough.actions,
});
