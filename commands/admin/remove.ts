import { removeScores } from '../../src/features/daily/deleting.js';
import { serverOf } from '../../src/framework/access.js';
import { defineCommand } from '../../src/framework/command.js';
import { confirming } from '../../src/framework/confirming.js';
import { userOption } from '../../src/framework/options.js';
import { textField } from '../../src/text/fields.js';
import { memberName } from '../../src/text/names.js';

const deletion = confirming(
  'admin-remove',
  'manager',
  'Delete their scores',
  async (context, { id }) =>
    (await context.services.records.transaction((transaction) => removeScores(transaction, id, serverOf(context))))
      ? "**Deleted** that member's scores in this server."
      : 'That member has no scores in this server.',
  { id: textField(/^\d{1,20}$/) },
);

export default defineCommand({
  summary: "Delete one member's scores in this server",
  example: 'member:@someone',
  options: { member: userOption('Whose scores to delete') },
  terminal: 'never',
  private: true,
  access: 'manager',
  async run({ member }) {
    return deletion.ask(`Delete the points and streaks of ${memberName(member)} in this server?`, { id: member.id });
  },
  actions: [deletion.action],
});
