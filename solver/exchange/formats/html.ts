import { findRemedies } from '../../planning/advice/remedies';
import { plan as allocate } from '../../planning/plan';
import { meetsRequirements } from '../../planning/proposal';
import { missesUnderAll } from '../../planning/requirements';
import { fixedResults, resultUnder } from '../../planning/results';
import { whyNoRemedy } from '../../presentation/obstacles';
import { remedyLine } from '../../presentation/remedies';
import { needsOtherEquipment } from '../../presentation/shortfall';
import { whyFlowsMiss } from '../../presentation/simulation';
import { reportHtml } from '../report/report';
import { withShortNames } from '../report/summary';
import type { Codec, Handover } from './format';

const OBSTACLES = 'What stands in the way of the requirements';

async function remediesFor(handover: Handover): Promise<Handover['remedies']> {
  const { project: given, plan, files, criterion } = handover;
  const { shortfall } = plan;
  const results = shortfall ? plan.results.filter((own) => own.criterion !== 'adr') : fixedResults(plan);
  const [project, criteria] = [withShortNames(given), results.map((own) => own.criterion)];
  const solved = resultUnder(plan, criterion)?.solved;
  const cause = solved && whyFlowsMiss(given, plan, solved);
  // Remedies mend the allocation, so there is none for what only the simulation misses.
  const isMendable = (): boolean =>
    missesUnderAll(given, { ...plan, results }) &&
    (!solved?.run || missesUnderAll(given, allocate(given, criteria)));
  if (shortfall ? needsOtherEquipment(shortfall) : !isMendable())
    return cause ? { heading: OBSTACLES, reason: cause, lines: [] } : undefined;
  const remedies = (await findRemedies(project, criteria, { files })).filter(({ works }) => works);
  const lines = remedies.map(remedyLine);
  if (shortfall)
    return lines.length > 0 ? { heading: 'Any one of these makes the plan feasible', lines } : undefined;
  return remedies.some(meetsRequirements)
    ? { heading: 'Changes that meet the requirements', reason: cause, lines }
    : {
        heading: OBSTACLES,
        reason: [whyNoRemedy({ project, plan }), cause].filter(Boolean).join(' '),
        lines,
      };
}

export const html: Codec = {
  write: async (handover) =>
    new TextEncoder().encode(reportHtml({ ...handover, remedies: await remediesFor(handover) })),
};
