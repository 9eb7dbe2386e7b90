import { afterEach, expect, test, vi } from 'vitest';
import { cpuQuota } from '../../src/ops/machine.js';
import { MIB, sizingOf } from '../../src/ops/sizing.js';
import { MemoryGuard, OutOfMemory } from '../../src/scheduler/memory-guard.js';
import { Threads } from '../../src/scheduler/threads.js';
import { TASK_HOST } from '../../src/tasks/registry.js';

const QUIET = { debug() {}, info() {}, warn() {}, error() {} };
const sized = (memoryMiB, threads) => sizingOf({ memoryBytes: memoryMiB * MIB, threads });

afterEach(() => vi.useRealTimers());

test.each([
  ['none', '0::/', { 'cpu.max': 'max 100000\n' }, Infinity],
  ['of a container', '0::/', { 'cpu.max': '50000 100000\n' }, 0.5],
  ['of a group above', '0::/a/b', { 'a/b/cpu.max': 'max 100000', 'a/cpu.max': '300000 100000' }, 3],
  [
    'of version 1',
    '5:cpuset:/x\n4:cpu,cpuacct:/docker/x',
    { 'cpu/cpu.cfs_quota_us': '200000\n', 'cpu/cpu.cfs_period_us': '100000\n' },
    2,
  ],
  ['none, in version 1', '1:cpu:/', { 'cpu/cpu.cfs_quota_us': '-1\n', 'cpu/cpu.cfs_period_us': '100000\n' }, Infinity],
])('a CPU quota is read: %s', (_, groups, files, cores) => {
  const read = (path) => (path === '/proc/self/cgroup' ? groups : (files[path.replace('/sys/fs/cgroup/', '')] ?? ''));
  expect(cpuQuota(read)).toBe(cores);
});

test('threads and tables follow the memory, however many cores there are', () => {
  expect(sized(256, 16)).toMatchObject({ longThreads: 1, spareThreads: 0, quickThreads: { most: 1 }, largeFiles: 1 });
  expect(sized(512, 16)).toMatchObject({ longThreads: 2, spareThreads: 0, quickThreads: { most: 2 } });
  expect(sized(1024, 2)).toMatchObject({
    longThreads: 2,
    spareThreads: 2,
    quickThreads: { most: 3 },
    tableBytes: 64 * MIB,
  });
  expect(sized(16_384, 16)).toMatchObject({ longThreads: 16, spareThreads: 16 });
});

test('watched work is stopped when memory fills, and the log says so once', () => {
  vi.useFakeTimers();
  let used = 50;
  const [stop, ended, warn] = [vi.fn(), vi.fn(), vi.fn()];
  const guard = new MemoryGuard({ tightBytes: 60, fullBytes: 100 }, { warn }, () => used);
  guard.watch(stop);
  guard.watch(ended)();
  vi.advanceTimersByTime(50);
  expect([stop.mock.calls, guard.hasRoomFor(50), guard.hasRoomFor(51)]).toEqual([[], true, false]);
  used = 101;
  vi.advanceTimersByTime(10);
  expect([stop.mock.calls, ended.mock.calls]).toEqual([[[expect.any(OutOfMemory)]], []]);
  expect(warn).toHaveBeenCalledOnce();
});

test('a long task that memory has no room for is refused, and the next runs on a new thread, with a small table', async () => {
  const sizing = { ...sized(256, 1), tableBytes: 2 ** 18, tightBytes: 1, fullBytes: 1 };
  const threads = new Threads(TASK_HOST, { sizing, interactive: false }, QUIET);
  const run = (name, ...args) => threads.run('long', { name, args }, new AbortController().signal);
  try {
    await expect(run('counts.byPrefix', 60, '')).rejects.toThrow('more memory');
    sizing.fullBytes = Infinity;
    const { value } = await run('counts.byPrefix', 36, '');
    expect(await run('counts.bySuffix', 36, 12, '')).toEqual({ value: value[12] });
  } finally {
    await threads.close();
  }
});
