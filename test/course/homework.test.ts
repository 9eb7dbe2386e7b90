import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { planFor } from '../../src/features/course/plans.js';
import { lessonOf, TOPICS } from '../../src/features/course/topics.js';
import * as assignments from '../../src/features/homework/assignments.js';
import { HOMEWORK_TOPICS } from '../../src/features/homework/exercises.js';
import { answer, standingIn, start } from '../../src/features/homework/progress.js';
import { progressIn } from '../../src/features/homework/records.js';
import { hardestKinds, studentResults } from '../../src/features/homework/results.js';
import { USER_RECORDS } from '../../src/features/index.js';
import { forget } from '../../src/features/privacy/forgetting.js';
import { terminalLog } from '../../src/ops/log.js';
import { parseSettings } from '../../src/ops/settings.js';
import { closeServices, createServices } from '../../src/queries/services.js';
import { newRequest } from '../../src/scheduler/request.js';
import { ownedBy } from '../../src/store/user-index.js';
import * as plain from '../support/definition.js';
import { cleanUp, scratchFolder } from '../support/processes.js';
import { collectionNames } from '../support/records.js';

const NOW = Date.parse('2026-03-02T09:00Z');
const DAY = 86_400_000;
let context;
let records;
let servers = 0;

beforeAll(() => {
  const settings = parseSettings({ PNW_DATA_DIR: scratchFolder() });
  const services = createServices(settings, terminalLog(settings), true);
  context = { services, request: newRequest('anyone', new AbortController().signal) };
  ({ records } = services);
});
afterAll(async () => {
  await closeServices(context.services);
  await cleanUp();
});

const student = (number) => ({ id: String(number), name: `Student ${number}` });
const assign = ({ days = 7, ...order } = {}, guildId = String(++servers), now = NOW) =>
  assignments.assign(
    records,
    guildId,
    { title: 'Week 1', topic: 'form', level: 'medium', count: 4, dueAt: now + days * DAY, ...order },
    now,
  );
const keyOf = ({ assignment, progress }) => ({
  ...assignment,
  startedAt: progress.startedAt,
  index: progress.answers.length,
});

function respond(standing, who, rightly, now = NOW) {
  const { right, choices } = standing.progress.open.question;
  return answer(context, keyOf(standing), who, rightly ? right : (right + 1) % choices.length, now);
}

test('300 students start and answer at once, and no two write the same record', async () => {
  const assignment = await assign();
  const commit = vi.spyOn((await context.services.store.open()).records, 'commit');
  const list = vi.spyOn(records, 'list');
  const standings = await Promise.all(plain.upTo(300).map((i) => start(context, assignment, student(i), NOW)));
  const written = commit.mock.calls.flatMap(([changes]) => changes.written.map(([name, id]) => `${name}/${id}`));
  expect(new Set(written).size).toBe(600);
  expect(written).toHaveLength(600);
  expect(new Set(standings.map(({ progress }) => progress.open.question.given)).size).toBeGreaterThan(80);

  const second = await Promise.all(standings.map((standing, i) => respond(standing, student(i + 1), i % 3 > 0)));
  await Promise.all(second.slice(0, 30).map((standing, i) => respond(standing, student(i + 1), i < 3)));
  expect(list).not.toHaveBeenCalled();
  vi.restoreAllMocks();
  expect(hardestKinds(assignment, await studentResults(records, assignment))).toEqual([
    { skill: 'Work out the prefix normal form', numbers: [2, 4], answered: 30, right: 3 },
    { skill: 'Find the most 1s in a window', numbers: [1, 3], answered: 300, right: 200 },
  ]);

  await assignments.deleteAssignment(records, assignment);
  expect(await collectionNames(records, '')).toEqual([]);
});

test('a question takes one answer, even when two come at once', async () => {
  const assignment = await assign();
  const [first, again] = await Promise.all([1, 2].map(() => start(context, assignment, student(1), NOW)));
  expect(again.progress).toEqual(first.progress);
  const outcomes = await Promise.all([false, true].map((rightly) => respond(first, student(1), rightly)));
  const counted = outcomes.filter(({ verdict }) => verdict);
  expect(counted).toHaveLength(1);
  const { progress } = await standingIn(context, assignment, '1');
  expect(progress.answers.map(({ right }) => right)).toEqual([counted[0].verdict.right]);
});

test('a stored question is marked as it was stored, whatever is made today', async () => {
  const assignment = await assign();
  const choices = ['Yes', 'No'].map((label) => ({ label, value: label, why: `Because ${label}.` }));
  const open = { question: { given: '101', text: 'An older question?', choices, right: 1 } };
  await records.update(progressIn(assignment), '1', () => ({ name: 'Old', startedAt: 5, answers: [], open }));
  const standing = await start(context, assignment, student(1), NOW);
  expect(standing.progress.open).toEqual(open);
  expect((await respond(standing, student(1), true)).verdict.text).toBe('An older question?\n**Right!** Because No.');
});

test('a student gets no question twice', async () => {
  let standing = await start(context, await assign({ topic: 'generator', level: 'easy', count: 20 }), student(1), NOW);
  while (standing.progress.open) standing = await respond(standing, student(1), true);
  expect(new Set(standing.progress.answers.map(({ given }) => given)).size).toBe(20);
});

test('answers count until the moment at which it is due', async () => {
  const assignment = await assign({ days: 2 });
  const standing = await start(context, assignment, student(1), NOW);
  expect((await respond(standing, student(1), true, NOW + 2 * DAY)).verdict).toBeUndefined();
  expect((await start(context, assignment, student(2), NOW + 2 * DAY)).progress).toBeUndefined();
  expect((await respond(standing, student(1), true, NOW + 2 * DAY - 1)).verdict.right).toBe(true);
});

test('forget reaches every server, and a button from before it answers nothing after', async () => {
  const both = [await assign(), await assign()];
  const [before] = await Promise.all(both.map((each) => start(context, each, student(700), NOW)));
  await start(context, both[0], student(701), NOW);
  expect(await forget({ ...context, caller: student(700) }, USER_RECORDS)).toContain('2 assignments');
  expect(await records.list(ownedBy('700'))).toEqual([]);
  const left = await Promise.all(both.map((each) => studentResults(records, each)));
  expect(left.map((students) => students.map(({ userId }) => userId))).toEqual([['701'], []]);

  await start(context, both[0], student(700), NOW + 1);
  expect((await respond(before, student(700), true)).verdict).toBeUndefined();
});

test('a start that a deletion overtakes leaves nothing behind', async () => {
  const assignment = await assign();
  const overtaken = records.beforeWriting(() => assignments.deleteAssignment(records, assignment));
  const services = { ...context.services, records: overtaken };
  await expect(start({ ...context, services }, assignment, student(800), NOW)).rejects.toThrow('has been deleted');
  expect([await records.list(progressIn(assignment)), await records.list(ownedBy('800'))]).toEqual([[], []]);
});

test('a server has limits on open and on kept assignments, and no title twice', async () => {
  const first = await assign({}, 'full');
  await expect(assign({ title: ' WEEK   1' }, 'full')).rejects.toThrow('already called `WEEK 1`');
  await expect(assign({ title: '\u200b' }, 'full')).rejects.toThrow('nothing in it');
  await assignments.close(records, first, NOW);
  for (const i of plain.upTo(25)) await assign({ title: `Open ${i}` }, 'full');
  await expect(assign({ title: 'One more' }, 'full')).rejects.toThrow('25 open assignments');
  await expect(assignments.reopen(records, first, NOW)).rejects.toThrow('25 open assignments');
  await Promise.all(plain.upTo(174).map((i) => assign({ title: `Old ${i}`, days: 0 }, 'full', NOW + 8 * DAY)));
  await expect(assign({ title: 'One more' }, 'full', NOW + 9 * DAY)).rejects.toThrow('keep 200 assignments');
});

test('every topic can be started, and the whole course reaches every lesson', async () => {
  for (const topic of HOMEWORK_TOPICS) {
    expect((await start(context, await assign({ topic }), student(1), NOW)).progress.open).toBeDefined();
  }
  expect(planFor('all-lessons', 9).map(lessonOf)).toEqual(TOPICS);
  expect(new Set(planFor('all-lessons', 18)).size).toBe(18);
  expect(planFor('up-to-form', 6)).toEqual(planFor('all-lessons', 18).slice(0, 6));
});
