import { expect, test } from 'vitest';
import { POSTED_QUESTIONS } from '../../src/features/course/legacy.js';
import { Club } from '../support/in-process-play.js';
import { rightLabels } from './solver.js';

/** The buttons that released lessons posted: the topic, the question's fingerprint, and the right choice. */
const POSTED = [
  ['definition', 'd4cd0e', 2],
  ['membership', '55fff2', 3],
  ['form', '0b4a0d', 3],
  ['classes', 'fc8a49', 0],
  ['matching', '87b476', 0],
  ['bubble', '3833a1', 2],
  ['generator', '963ed1', 2],
  ['counting', '6e7868', 0],
  ['open-problems', '03fc4d', 0],
];

test.each(POSTED)('the question under a posted lesson on %s is still judged', async (topic, fingerprint, right) => {
  const club = new Club();
  const press = (choice) => club.click(`learn.answer:${topic}:0:0:${fingerprint}:${choice}`);
  expect((await press(right)).text).toContain('**Right!**');
  expect((await press(right === 0 ? 1 : 0)).text).toContain('**Not quite.**');
});

test('the posted questions have the right answers of the plain definitions', () => {
  for (const { text, choices, right } of Object.values(POSTED_QUESTIONS)) {
    const labels = choices.map(({ label }) => label);
    expect(rightLabels(text, labels), text).toEqual([labels[right]]);
  }
});
