import { readFileSync } from 'node:fs';
import { parse } from 'dotenv';
import { expect, test } from 'vitest';
import { parseSettings } from '../../src/ops/settings.js';
import { Admission } from '../../src/scheduler/admission.js';

test('every wrong setting is named at once, without its value', () => {
  const env = {
    REDIS_URL: 'http://:hunter2@host',
    PNW_THREADS: 'many',
    PNW_LOG_LEVEL: 'loud',
    PNW_SHARD_IDS: '2',
    DISCORD_TOKEN: 'Bot abc',
  };
  for (const name of Object.keys(env)) expect(() => parseSettings(env)).toThrow(name);
  expect(() => parseSettings(env)).not.toThrow(/hunter2|abc/);
  expect(() => parseSettings({ PNW_QUEUE: 'bullmq' })).toThrow('needs REDIS_URL');
});

test('.env.example gives the defaults, and names every setting, as the docs do', () => {
  const example = readFileSync('.env.example', 'utf8');
  expect(parseSettings(parse(example))).toEqual(parseSettings({}));
  const read = new Set();
  parseSettings(new Proxy({}, { get: (_, name) => void read.add(name) }));
  const names = [...read].filter((name) => /^(PNW|DISCORD|REDIS)_/.test(name));
  expect(names.length).toBeGreaterThan(15);
  for (const text of [example, readFileSync('docs/operating.md', 'utf8')])
    expect(names.filter((name) => !text.includes(name))).toEqual([]);
});

test('an API address may end in a slash or a version', () => {
  expect(parseSettings({ DISCORD_API_URL: 'http://127.0.0.1:1/api/v10/' }).discordApiUrl).toBe(
    'http://127.0.0.1:1/api',
  );
});

test('a member earns requests back at the time that the refusal gave', () => {
  let now = 0;
  const admission = new Admission(
    { requestsPerMinute: 7, jobsPerMember: 1, jobsInAll: 9, budgetSeconds: 60 },
    () => now,
  );
  for (let i = 0; i < 7; i++) admission.admitRequest('a');
  expect(() => admission.admitRequest('a')).toThrow('Try again in 9 seconds');
  admission.admitRequest('b');
  now = 9000;
  admission.admitRequest('a');
  expect(() => admission.admitRequest('a')).toThrow('7 requests a minute');

  const release = admission.admitLongJob('a');
  now += 20_000;
  expect(() => admission.admitLongJob('a')).toThrow('try again in 40 seconds');
  release();
  admission.admitLongJob('a');
  expect(admission.longJobs).toBe(1);
});
