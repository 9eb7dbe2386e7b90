import { expect, test } from 'vitest';
import { Scheduler } from '../../src/scheduler/scheduler.js';
import { nicenessOf } from '../../src/scheduler/threads.js';
import { upTo } from '../support/definition.js';
import { admissionOf, delay, pass, ToyThreads, toyRequest, useFakeClock, watch } from '../support/toy-tasks.js';

useFakeClock();

function setUp(long = 2, workers = undefined) {
  const threads = new ToyThreads(long);
  const scheduler = new Scheduler(threads, workers);
  const send = (who, lane, ms, count = 1) => {
    const request = typeof who === 'string' ? toyRequest(who) : who;
    const name = request.members().join('+');
    return watch(Promise.all(upTo(count).map(() => scheduler.run(request, lane, { name, args: [ms] }))));
  };
  const startedBy = (name) => threads.started.filter((each) => each === name).length;
  return { threads, scheduler, send, startedBy };
}

test('a member who is alone gets every long thread and no more, first in, first out', async () => {
  const { threads, scheduler } = setUp();
  const request = toyRequest('a');
  const all = watch(Promise.all(upTo(6).map((i) => scheduler.run(request, 'part', { name: `${i}`, args: [1000] }))));
  await pass(3000);
  expect([all.ms, threads.mostRunning, threads.started.join('')]).toEqual([3000, 2, '123456']);
});

test.each([1, 2, 8])('on %i threads, a newcomer does not wait for the huge tasks of another', async (long) => {
  const { threads, send } = setUp(long);
  send('hog', 'part', 10_000, 3 * long);
  await pass(50);
  const small = send('other', 'long', 100);
  await pass(100);
  expect([small.ms, threads.mostRunning]).toEqual([100, long + 1]);
});

test.each([10, 300, 5000])('beside tasks of %i ms, a job of small ones gets half of the threads', async (ms) => {
  const { threads, send } = setUp();
  send('hog', 'part', ms, 30_000 / ms);
  await pass(3000);
  const job = send('other', 'part', 50, 100);
  await pass(6000);
  expect(job.ms).toBeLessThanOrEqual(5100);
  expect(threads.mostRunning).toBeLessThanOrEqual(4);
});

test('time goes by member, not by job, and time spent idle earns nothing', async () => {
  const { send, startedBy } = setUp();
  for (const _ of upTo(3)) send('three jobs', 'part', 50, 200);
  await pass(5000);
  const before = startedBy('three jobs');
  send('one job', 'part', 50, 200);
  await pass(4000);
  expect(Math.abs(startedBy('three jobs') - before - startedBy('one job'))).toBeLessThanOrEqual(3);
});

test('a member who keeps falling behind borrows again, with no task ending', async () => {
  const { send } = setUp();
  send('hog', 'part', 10_000, 2);
  const job = send('other', 'part', 1000, 2);
  await pass(1200);
  expect(job.ms).toBe(1100);
});

test('no one borrows from a member who holds no more threads than they do', async () => {
  const { send, startedBy } = setUp();
  send('ahead', 'long', 10_000);
  send('ahead', 'quick', 25, 400);
  send('other', 'part', 100, 100);
  await pass(1950);
  expect(startedBy('other')).toBe(20);
});

test('a crowd never runs on more than twice the threads', async () => {
  const { threads, send } = setUp();
  const jobs = upTo(20).map((i) => send(`member ${i}`, 'long', 1000));
  await pass(10_000);
  expect([threads.mostRunning, jobs.every(({ value }) => value)]).toEqual([4, true]);
});

test('shared work is paid for by whichever of its members has used less', async () => {
  const { send } = setUp(1);
  send('a', 'part', 50, 100);
  await pass(100);
  const shared = send({ ...toyRequest('a'), members: () => ['a', 'b'] }, 'part', 50);
  await pass(100);
  expect(shared.ms).toBe(50);
});

test("a flood of quick or medium tasks does not delay another member's quick one", async () => {
  const { send } = setUp();
  send('hog', 'quick', 30, 100);
  send('hog', 'medium', 500, 40);
  await pass(45);
  const other = send('other', 'quick', 5);
  await pass(5);
  expect(other.ms).toBe(5);
});

test('quick tasks cost their sender turns among the long ones', async () => {
  const { send, startedBy } = setUp();
  send('hog', 'part', 50, 400);
  send({ ...toyRequest('hog') }, 'quick', 25, 400);
  send('other', 'part', 50, 400);
  await pass(4000);
  // Three threads' time in all, of which the other member gets half.
  expect(startedBy('other') * 50).toBeGreaterThan(0.48 * 3 * 4000);
});

test('time used between long tasks still counts, until the others have caught up', async () => {
  const { scheduler, send } = setUp();
  send('steady', 'part', 50, 400);
  await pass(0);
  scheduler.charge(['bursts'], 1000);
  const [soon] = [send('bursts', 'part', 50), await pass(2000)];
  const later = send('bursts', 'part', 50);
  await pass(200);
  expect([soon.ms >= 450, later.ms]).toEqual([true, 50]);
});

test('a full quick queue refuses only those who already wait in it', async () => {
  const { send } = setUp();
  send('hog', 'quick', 30, 1001);
  const [more, other] = [send('hog', 'quick', 30), send('other', 'quick', 5)];
  await pass(5);
  expect([more.error, other.ms]).toEqual([expect.stringContaining('too many requests waiting'), 5]);
});

/** Sends one quick task of 10 ms from a new member at each step. Two threads do one in 5 ms. */
async function stream(send, everyMs, forMs) {
  for (let ms = 0; ms < forMs; ms += everyMs) {
    send(`newcomer ${performance.now()}`, 'quick', 10);
    await pass(everyMs);
  }
}

test("a stream of newcomers does not starve a member's second task", async () => {
  const { send } = setUp();
  const both = send('early', 'quick', 10, 2);
  for (const i of upTo(10)) send(`backlog ${i}`, 'quick', 10);
  await stream(send, 5, 3000);
  expect(both.ms).toBeLessThan(200);
});

test("the scheduler is behind in a lasting excess, but not in a burst or one member's flood", async () => {
  const { scheduler, send } = setUp();
  for (const i of upTo(300)) send(`student ${i}`, 'quick', 10);
  send('hog', 'quick', 10, 500);
  for (const _ of upTo(40)) {
    expect(scheduler.isBehind).toBe(false);
    await pass(100);
  }
  await pass(3000);
  await stream(send, 4, 3000);
  expect(scheduler.isBehind).toBe(true);
  await pass(800);
  expect(scheduler.isBehind).toBe(false);
});

test('only long tasks and parts need a place among the long jobs', async () => {
  const { send } = setUp();
  const full = admissionOf(1);
  full.admitLongJob('a');
  const results = ['quick', 'medium', 'long', 'part'].map((lane) => send(toyRequest('a', full), lane, 1));
  await pass(1);
  expect(results.map(({ error }) => Boolean(error))).toEqual([false, false, true, true]);
});

test('cancelling ends running tasks, drops waiting ones, and frees their threads', async () => {
  const { threads, scheduler, send, startedBy } = setUp();
  const request = toyRequest('a');
  const job = send(request, 'part', 1000, 5);
  await pass(10);
  expect(scheduler.waiting.long).toBe(3);
  request.cancel();
  await pass(0);
  expect([job.error, threads.running, scheduler.waiting.long]).toEqual(['Cancelled.', 0, 0]);
  const next = send('a', 'part', 100, 2);
  await pass(2000);
  expect([next.ms, startedBy('a')]).toEqual([100, 4]);
});

test('workers get parts only, in fair turns, and what they lose runs here', async () => {
  const sent = [];
  const workers = {
    threads: async () => 1,
    async send({ name, args: [ms] }) {
      sent.push(name);
      await delay(ms);
      return name === 'lost' ? undefined : { value: 'remote' };
    },
  };
  const { threads, scheduler, send } = setUp(2, workers);
  send('hog', 'part', 100, 20);
  await pass(10);
  const [other, lost] = [send('other', 'part', 100), send('lost', 'part', 100)];
  send('not a part', 'long', 100);
  await pass(3000);
  expect(sent.indexOf('other')).toBe(2);
  expect([other.value, lost.value]).toEqual([[{ value: 'remote' }], [{ value: 'lost' }]]);
  expect([threads.started, await scheduler.width()]).toEqual([['not a part', 'lost'], 1]);
});

test('threads give way only where a thread has a niceness of its own', () => {
  const byPlatform = (pool) => ['linux', 'darwin', 'win32'].map((platform) => nicenessOf(pool, platform));
  expect([...byPlatform('quick'), ...byPlatform('long')]).toEqual([5, 0, 0, 19, 0, 0]);
});
