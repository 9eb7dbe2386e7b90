import { ButtonKind, choiceField } from '../../src/framework/buttons.js';
import { type Action, type Context, onPress } from '../../src/framework/command.js';
import type { Reply } from '../../src/framework/reply.js';

/** A deletion that waits for a second thought. */
export function confirming(
  command: string,
  label: string,
  perform: (context: Context) => Promise<string>,
): { ask(question: string): Reply; action: Action } {
  const decide = new ButtonKind(`${command}.decide`, { answer: choiceField(['yes', 'no']) }, 'in-place');
  return {
    ask: (question) => ({
      text: `${question} This cannot be undone.`,
      buttons: [
        [decide.button(label, { answer: 'yes' }, { style: 'danger' }), decide.button('Keep them', { answer: 'no' })],
      ],
    }),
    action: onPress(decide, async ({ answer }, context) => ({
      text: answer === 'yes' ? await perform(context) : 'Nothing was deleted.',
    })),
  };
}
