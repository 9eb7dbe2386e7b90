import type { Feature } from '../framework/feature.js';
import { dailyFeature } from './daily/feature.js';
import { gameFeature } from './game/feature.js';
import { assignmentsFeature, homeworkFeature } from './homework/feature.js';
import { keepIndexed } from './privacy/forgetting.js';
import { quizFeature } from './quiz/feature.js';

/** The features that store records or have work of their own. */
const STORING: Feature[] = [dailyFeature, gameFeature, homeworkFeature, assignmentsFeature, quizFeature];

export const USER_RECORDS = STORING.flatMap(({ userRecords }) => userRecords ?? []);
export const FEATURES: Feature[] = [
  ...STORING,
  { upkeep: { indexing: (context) => keepIndexed(context, USER_RECORDS) } },
];
