import { defineCommand } from '../src/framework/command.js';
import { hidden, lengthOption } from '../src/framework/options.js';
import { LONGEST_FOR, statisticsOf } from '../src/queries/statistics.js';
import { code, counted, figure, paragraphs } from '../src/text/format.js';

const beyond = (longest: number): string => `computed only up to n = ${longest}`;

export default defineCommand({
  summary: "The paper's statistics for one length",
  example: 'n:16',
  options: { n: lengthOption, hidden },
  async run({ n }, context) {
    const statistics = await statisticsOf(context, n);
    const {
      count,
      growth,
      extensionCritical,
      meanCriticalPrefix: mean,
      rejectionRatios: ratios,
      largestClass,
    } = statistics;
    const percent = ((100 * Number(extensionCritical)) / Number(count)).toFixed(1);
    return {
      text: paragraphs(
        `**Words of length ${n}**`,
        `- Prefix normal: ${count ? `${figure(BigInt(count))}, which is ${growth?.toFixed(3)} times as many as at length ${n - 1}` : `${beyond(LONGEST_FOR.counts)} here; see ${code('/pnw count')}`}`,
        `- Extension-critical (a further 1 would break them): ${extensionCritical ? `${figure(BigInt(extensionCritical))}, or ${percent}%` : beyond(LONGEST_FOR.counts)}`,
        `- Largest class: ${largestClass ? `${counted(largestClass.size, 'word')}, with the form ${code(largestClass.form)}` : beyond(LONGEST_FOR.census)}`,
        '**Mean length of the critical prefix** (the leading 1s and the 0s after them)',
        `- Of all words: ${mean.allWords.toFixed(6)}`,
        `- Of prefix normal words: ${mean.normalWords?.toFixed(6) ?? beyond(LONGEST_FOR.normalWords)}`,
        `- Of the normal forms of all words: ${mean.forms?.toFixed(6) ?? beyond(LONGEST_FOR.census)}`,
        '**The two-phase test** (n times the share of words that its quick phase fails to reject)',
        `- With the longest-run test alone: ${ratios?.firstTest.toFixed(3) ?? beyond(LONGEST_FOR.rejection)}`,
        `- With the test of neighbouring runs too: ${ratios?.bothTests.toFixed(3) ?? beyond(LONGEST_FOR.rejection)}`,
      ),
      data: statistics,
    };
  },
});
