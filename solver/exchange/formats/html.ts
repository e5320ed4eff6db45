import { findRemedies } from '../../planning/advice/remedies';
import { remedyLine } from '../../presentation/remedies';
import { needsOtherEquipment } from '../../presentation/shortfall';
import { reportHtml } from '../report/report';
import { withShortNames } from '../report/summary';
import type { Codec, Handover } from './format';

async function remediesFor({ project, plan: { shortfall, results }, files }: Handover): Promise<string[]> {
  if (!shortfall || needsOtherEquipment(shortfall)) return [];
  const criteria = results.map(({ criterion }) => criterion);
  const remedies = await findRemedies(withShortNames(project), criteria, { files });
  return remedies.filter(({ works }) => works).map(remedyLine);
}

export const html: Codec = {
  write: async (handover) =>
    new TextEncoder().encode(reportHtml({ ...handover, remedies: await remediesFor(handover) })),
};
