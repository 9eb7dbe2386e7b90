import type { AnswerBox, Exercise, Key } from '../../exercises/exercise.js';
import type { Button } from '../../framework/reply.js';
import type { QueryContext } from '../../queries/context.js';
import { runTask } from '../../queries/context.js';

// What practice, homework and the daily share in showing an exercise.

/** A board's keys as buttons, with `tools` added to the last row. */
export function keyRows(keys: Key[][], toButton: (key: Key) => Button | undefined, tools: Button[]): Button[][] {
  const rows = keys.map((row) => row.flatMap((key) => toButton(key) ?? []));
  return rows.with(-1, [...rows[rows.length - 1], ...tools]);
}

export async function answerBoxOf(exercise: Exercise, context: QueryContext): Promise<AnswerBox> {
  const { text, box } = await runTask(context, 'quick', 'exercises.show', exercise);
  return { question: text, ...box };
}
