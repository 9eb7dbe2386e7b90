import { setTimeout as sleep } from 'node:timers/promises';
import { ChannelRefusal, type Channels } from '../../framework/chat.js';
import type { Rest } from '../../framework/feature.js';
import { LOOK_AGAIN_MS } from '../../framework/feature.js';
import type { Services } from '../../queries/services.js';
import type { Records } from '../../store/records.js';
import { cardOf } from './card.js';
import { afterStep, findQuiz, saveQuiz } from './quizzes.js';
import { DEADLINES, QUIZZES, type Quiz } from './records.js';

// The edits that no press of the teacher's makes: the count of answers, and the reveal when time is up. They must come
// within seconds, so they run on timers of this process. Upkeep only sets again those that a restart has lost.

/** How long answers are gathered for one edit. A channel takes about five edits in five seconds. */
const GATHER_MS = 3000;
/** For answers that came in time to be stored before the reveal. */
const GRACE_MS = 500;
const MOST_TRIES = 5;

/** Outlives the request that it came from. */
export interface Editor extends Pick<Channels, 'edit'> {
  services: Services;
}

/** The keys of the edits that have not begun. */
const waiting = new Set<string>();
/** By quiz: its last edit in line. One runs at a time, so a slow Discord gets fewer, not a backlog. */
const lastInLine = new Map<string, Promise<void>>();

const stageOf = (quiz: Quiz | undefined): string => `${quiz?.asked} ${quiz?.phase}`;

function revealIfDue(records: Records, id: string): Promise<Quiz | undefined> {
  return records.transaction(async (transaction) => {
    const [quiz, now] = [await findQuiz(transaction, id), Date.now()];
    return quiz?.closesAt && quiz.closesAt <= now ? saveQuiz(transaction, afterStep(quiz, 'reveal', now)) : quiz;
  });
}

/** Makes the card show the quiz as it is. */
async function refresh({ services: { records }, edit }: Editor, id: string): Promise<void> {
  let quiz = await revealIfDue(records, id);
  // An edit may land after the teacher's next press, and undo it. The quiz has then moved on, so the card is put right.
  for (let shown = ''; quiz?.card && !quiz.lacksAccess && stageOf(quiz) !== shown; quiz = await findQuiz(records, id)) {
    shown = stageOf(quiz);
    try {
      await edit(quiz.card.channelId, quiz.card.messageId, await cardOf(records, quiz));
    } catch (error) {
      if (!(error instanceof ChannelRefusal)) throw error;
      if (error.reason === 'no-access')
        await records.update(QUIZZES, id, (current) => current && { ...current, lacksAccess: true });
    }
  }
}

/** Runs `work` after a while, unless the same is waiting already. Once it has begun, a later change needs another. */
function later(editor: Editor, id: string, key: string, delayMs: number, work: () => Promise<void>, tries = 1): void {
  if (waiting.has(key)) return;
  waiting.add(key);
  const run = async (): Promise<void> => {
    waiting.delete(key);
    try {
      await work();
    } catch (cause) {
      if (tries < MOST_TRIES) later(editor, id, key, GATHER_MS, work, tries + 1);
      else editor.services.log.warn({ cause }, "Could not edit a quiz's message");
    }
  };
  void sleep(Math.max(0, delayMs), undefined, { ref: false }).then(async () => {
    const turn = (lastInLine.get(id) ?? Promise.resolve()).then(run);
    lastInLine.set(id, turn);
    await turn;
    if (lastInLine.get(id) === turn) lastInLine.delete(id);
  });
}

/** For a card whose count has changed, or that has fallen behind its quiz. */
export function refreshSoon(editor: Editor, id: string): void {
  later(editor, id, id, GATHER_MS, () => refresh(editor, id));
}

export function revealAt(editor: Editor, id: string, at: number): void {
  const { records } = editor.services;
  later(editor, id, `${id}:${at}`, at + GRACE_MS - Date.now(), async () => {
    // The teacher may have been first, or the clock may have been set back.
    if ((await records.get(DEADLINES, id))?.at !== at || Date.now() < at) return;
    await refresh(editor, id);
    await records.update(DEADLINES, id, (current) => (current?.at === at ? undefined : current));
  });
}

/** Takes over the deadlines that were set before a restart, or by a process that has died. */
export async function resumeTimers(editor: Editor): Promise<Rest> {
  for (const [id, { at }] of await editor.services.records.list(DEADLINES)) revealAt(editor, id, at);
  return { until: Date.now() + LOOK_AGAIN_MS };
}
