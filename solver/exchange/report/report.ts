import manifest from '../../../package.json' with { type: 'json' };
import { resultUnder } from '../../planning/results';
import { countsOf } from '../../presentation/access';
import { withWorkingPart } from '../../presentation/rest';
import { openAlternative } from '../../project/edits/alternatives';
import { nameOf } from '../../project/lookup';
import { escaped } from '../../text/markup';
import { listInWords } from '../../text/units';
import type { Handover } from '../formats/format';
import { appendixPartsOf } from './appendices';
import { appendicesOf, APPENDIX_IDS } from './contents';
import { clipped, joined, paragraph, section } from './html';
import { STYLE } from './style';
import { summary } from './summary';

const TITLE_LETTERS = 100;

/** One file, without scripts or anything to fetch. */
export function reportHtml(handover: Handover): string {
  const { project, criterion, appendices: wanted = APPENDIX_IDS } = handover;
  const { plan } = withWorkingPart(handover);
  const solved = resultUnder(plan, criterion)?.solved;
  const alternative = openAlternative(project);
  const title = clipped(
    `${project.name || 'Untitled'}${alternative ? `: ${nameOf(alternative)}` : ''}`,
    TITLE_LETTERS,
  );
  const appendices = appendicesOf(project)
    .filter(([id]) => wanted.includes(id))
    .map(([id, name]) => ({ id, name, body: joined(appendixPartsOf(project)[id](handover, solved)) }))
    .filter(({ body }) => body)
    .map(({ id, name, body }, i) => ({ id, body, heading: `Appendix ${'ABCDEFG'[i]}: ${name}` }));
  const restNote = plan.leftOut && paragraph(`The plan is infeasible. ${plan.leftOut.sentence}`, 'caption');
  const contents = appendices.map(({ id, heading }) => `<li><a href="#${id}">${heading}</a></li>`);
  const body = joined([
    `<h1>${escaped(title)}</h1>`,
    paragraph(
      `${listInWords(countsOf(project))}. ${manifest.productName} ${manifest.version}, ${new Date().toISOString().slice(0, 10)}.`,
      'muted',
    ),
    summary(handover),
    contents.length > 0 &&
      `<nav class="together">${section(2, 'Contents of the appendices', `<ul>${contents.join('')}</ul>`)}</nav>`,
    ...appendices.map(
      ({ id, heading, body: own }) =>
        `<section id="${id}">${section(2, heading, id !== 'inputs' && id !== 'gateways' && restNote, own)}</section>`,
    ),
  ]);
  const policy = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">`;
  return `<!doctype html>\n<html lang="en"><head><meta charset="utf-8">${policy}<title>${escaped(title)}</title><style>${STYLE}</style></head><body>\n${body}\n</body></html>\n`;
}
