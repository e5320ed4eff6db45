import { mgee } from './mgee';
import { mgo } from './mgo';
import { mmee } from './mmee';
import { mpee } from './mpee';
import { mpo } from './mpo';
import { msee } from './msee';

/** In the order in which they are shown. */
export const CRITERIA = { mpee, mgo, mpo, msee, mmee, mgee };

export type CriterionId = keyof typeof CRITERIA;

export const CRITERION_IDS = Object.keys(CRITERIA) as CriterionId[];

export function isCriterionId(value: unknown): value is CriterionId {
  return CRITERION_IDS.includes(value as CriterionId);
}

export function acronym(id: CriterionId): string {
  return id.toUpperCase();
}
