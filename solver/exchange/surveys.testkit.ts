import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { readProject } from '../project/file';
import { destination } from '../propagation/geodesy';
import { fitSurvey } from '../tables/survey/fit';
import { readSurveyTable } from './survey-files';

export const surveyFile = (name) => readFileSync(new URL(`./fixtures/surveys/${name}`, import.meta.url));
export const linesOf = (name) => String(surveyFile(name)).trim().split('\n');
export const law = (exponent, offsetDb) => ({
  exponent: expect.closeTo(exponent, 2),
  offsetDb: expect.closeTo(offsetDb, 1),
});
export const levelsOf = ({ survey }) => survey.points.map((point) => point[4]);

export const BASE = { lat: 46.2, lon: 7.4 };
/** Free space at 1 m and 869.525 MHz. */
const FIRST_METRE_DB = 31.23;

/** At 20 dBm, and `moreDb` above the level that this exponent gives. */
export function rowAt(metres, exponent, moreDb = 0, bearingDeg = metres) {
  const { lat, lon } = destination(BASE, bearingDeg, metres);
  return `${lat},${lon},${20 - FIRST_METRE_DB - 10 * exponent * Math.log10(metres) + moreDb}`;
}

/** `content` is bytes, or lines of text. `plan` is a project, or the name of one among the fixtures. */
export async function fitted(
  content,
  { plan = 'base.d2d', powerDbm = 20, files = [], roles, ...choices } = {},
) {
  const project = typeof plan === 'string' ? readProject(surveyFile(plan)) : plan;
  const bytes = Array.isArray(content) ? Buffer.from(content.join('\n')) : content;
  const read = await readSurveyTable({ name: 'walk', bytes });
  const table = { ...read, roles: roles ?? read.roles };
  const report = await fitSurvey(project, table, choices, { powerDbm, type: project.deviceTypes[0] }, files);
  return { ...report, project, table, said: [...report.warnings, ...report.notes].join(' ') };
}
