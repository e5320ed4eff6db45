import { mgee } from './mgee';
import { mgo } from './mgo';
import { mmee } from './mmee';
import { mpee } from './mpee';
import { mpo } from './mpo';
import { msee } from './msee';
import { mlt } from './mlt';

/** In the order in which they are shown. */
export const CRITERIA = { mpee, mgo, mpo, msee, mmee, mgee, mlt };

export type CriterionId = keyof typeof CRITERIA;

/** What people are shown unless they choose. */
export const USUAL_CRITERIA: readonly CriterionId[] = ['mpee', 'mgo', 'mpo', 'mlt'];
export const CRITERION_IDS = Object.keys(CRITERIA) as CriterionId[];

/** The paper's six, which the command line and the library compare unless they are told otherwise. */
export const PAPER_CRITERIA: CriterionId[] = CRITERION_IDS.filter((id) => id !== 'mlt');

export function isCriterionId(value: unknown): value is CriterionId {
  return CRITERION_IDS.includes(value as CriterionId);
}

export function acronym(id: CriterionId): string {
  return id.toUpperCase();
}
