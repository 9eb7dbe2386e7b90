import { managedServerOf } from '../../src/features/daily/servers.js';
import { removeScores } from '../../src/features/privacy/forgetting.js';
import { defineCommand } from '../../src/framework/command.js';
import { confirming } from '../../src/framework/confirming.js';
import { userOption } from '../../src/framework/options.js';
import { textField } from '../../src/text/fields.js';
import { memberName } from '../../src/text/names.js';

const deletion = confirming(
  'admin-remove',
  'Delete their scores',
  async (context, { id }) =>
    (await removeScores(context.services.records, { guildId: managedServerOf(context), id }))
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
  async run({ member }, context) {
    managedServerOf(context);
    return deletion.ask(`Delete the points and streaks of ${memberName(member)} in this server?`, { id: member.id });
  },
  actions: [deletion.action],
});
