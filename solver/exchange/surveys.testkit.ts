import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { readProject } from '../project/file';
import { fitSurvey } from '../tables/survey/fit';
import { readSurveyTable } from './survey-files';

export const surveyFile = (name) => readFileSync(new URL(`./fixtures/surveys/${name}`, import.meta.url));
export const linesOf = (name) => String(surveyFile(name)).trim().split('\n');
export const law = (exponent, offsetDb) => ({
  exponent: expect.closeTo(exponent, 2),
  offsetDb: expect.closeTo(offsetDb, 1),
});
export const levelsOf = ({ survey }) => survey.points.map((point) => point[4]);

/** `content` is bytes, or lines of text. `plan` is a project, or the name of one among the fixtures. */
export async function fitted(content, { plan = 'base.d2d', powerDbm = 20, files = [], ...choices } = {}) {
  const project = typeof plan === 'string' ? readProject(surveyFile(plan)) : plan;
  const bytes = Array.isArray(content) ? Buffer.from(content.join('\n')) : content;
  const table = await readSurveyTable({ name: 'walk', bytes });
  const report = await fitSurvey(project, table, choices, { powerDbm, type: project.deviceTypes[0] }, files);
  return { ...report, project, table, said: [...report.warnings, ...report.notes].join(' ') };
}
