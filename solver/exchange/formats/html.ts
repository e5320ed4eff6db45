import { findRemedies } from '../../planning/advice/remedies';
import { meetsRequirements } from '../../planning/proposal';
import { missesUnderAll } from '../../planning/requirements';
import { whyNoRemedy } from '../../presentation/obstacles';
import { remedyLine } from '../../presentation/remedies';
import { needsOtherEquipment } from '../../presentation/shortfall';
import { reportHtml } from '../report/report';
import { withShortNames } from '../report/summary';
import type { Codec, Handover } from './format';

async function remediesFor({ project: given, plan, files }: Handover): Promise<Handover['remedies']> {
  const { shortfall, results } = plan;
  if (shortfall ? needsOtherEquipment(shortfall) : !missesUnderAll(given, plan)) return undefined;
  const [project, criteria] = [withShortNames(given), results.map(({ criterion }) => criterion)];
  const remedies = (await findRemedies(project, criteria, { files })).filter(({ works }) => works);
  const lines = remedies.map(remedyLine);
  if (shortfall)
    return lines.length > 0 ? { heading: 'Any one of these makes the plan feasible', lines } : undefined;
  return remedies.some(meetsRequirements)
    ? { heading: 'Changes that meet the requirements', lines }
    : {
        heading: 'What stands in the way of the requirements',
        reason: whyNoRemedy({ project, plan }),
        lines,
      };
}

export const html: Codec = {
  write: async (handover) =>
    new TextEncoder().encode(reportHtml({ ...handover, remedies: await remediesFor(handover) })),
};
