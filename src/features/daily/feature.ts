import type { Feature } from '../../framework/feature.js';
import { noteOwned } from '../../store/user-index.js';
import { playerOf, refreshName } from './attempts.js';
import { refreshCards } from './card-edits.js';
import { removeScores, sweepReplayBlocks } from './deleting.js';
import { postWhatIsDue } from './posting.js';
import { MEMBERS_PREFIX, membersOf } from './records.js';
import { raiseTops } from './tops.js';
import { noteUptime } from './uptime.js';

export const dailyFeature: Feature = {
  userRecords: {
    kind: 'server',
    prefix: MEMBERS_PREFIX,
    async index(transaction, name, ids) {
      const guildId = name.slice(MEMBERS_PREFIX.length);
      for (const id of ids) noteOwned(transaction, id, 'server', guildId);
      await raiseTops(transaction, guildId, await transaction.readable(membersOf(guildId), ids));
    },
    unindexed: async (_, { guildId }) => (guildId ? [guildId] : []),
    forget: removeScores,
  },
  upkeep: {
    async streaks({ services: { records } }) {
      const until = await noteUptime(records);
      await sweepReplayBlocks(records);
      return { until };
    },
    posting: postWhatIsDue,
    cards: refreshCards,
  },
  async afterInteraction(context) {
    if (context.caller.guildId) await refreshName(context.services.records, playerOf(context));
  },
};
