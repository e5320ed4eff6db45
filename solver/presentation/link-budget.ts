import { cableLossDbOf, gainDbiOf, offAxisDb, siteLossDbOf } from '../planning/antenna';
import type { Losses } from '../planning/path-loss';
import { pathOfLink } from '../planning/paths';
import type { Plan, SolvedResult } from '../planning/results';
import { endsOf, typeOf } from '../project/lookup';
import { DEFAULTS, type Link, type Project, sharesBand } from '../project/schema';
import { formatDb, listInWords, wToDbm } from '../text/units';
import { addBandLines } from './band-budget';
import { Budget, type BudgetLine } from './budget-lines';
import { PATH_FIGURES } from './figures';
import { addPacketLines } from './packet-budget';

/** What the ground, and all that stands on it, take from a path. */
export function lossesInWords({ diffractionDb, clutterDb, obstacleDb }: Losses): string {
  return listInWords([
    `${formatDb(diffractionDb)} of diffraction`,
    ...(clutterDb > 0 ? [`${formatDb(clutterDb)} more from the clutter`] : []),
    ...(obstacleDb > 0 ? [`${formatDb(obstacleDb)} from woods and buildings`] : []),
  ]);
}

/**
 * From the transmit power to what the link in slot `k` delivers, added up apart from the solver.
 * Without an allocation, it starts from full power.
 */
export function linkBudget(
  project: Project,
  link: Link,
  k: number,
  plan: Plan,
  solved?: SolvedResult,
): BudgetLine[] {
  const [from, to] = endsOf(project, link);
  const [sender, receiver] = [typeOf(project, from), typeOf(project, to)];
  const { baseLossDb, diffractionDb, clutterDb, obstacleDb, cover } = pathOfLink(project, link);
  const budget = new Budget();
  const anyLoss = (key: string, label: string, db: number): number =>
    db > 0 ? budget.step(key, label, -db) : 0;
  const powerDbm = wToDbm(solved?.links.txPowerW[k] ?? plan.maxW[k]);
  const arrivingDbm =
    budget.level('power', solved ? 'Transmit power' : 'Maximum power', powerDbm, 'dBm', false) +
    anyLoss('txCable', 'Sender’s cable', cableLossDbOf(sender)) +
    budget.step('txGain', 'Sender’s antenna', gainDbiOf(sender)) +
    anyLoss('txAim', 'Sender’s off-axis loss', offAxisDb(from, sender, to)) +
    anyLoss('txSite', 'Sender’s site loss', siteLossDbOf(from)) +
    budget.step('loss', link.pathLossDb === undefined ? 'Path loss' : 'Path loss, measured', -baseLossDb) +
    (project.propagation.terrain || diffractionDb > 0
      ? budget.step('diffraction', 'Diffraction', -diffractionDb)
      : 0) +
    anyLoss('clutter', cover ? 'Clutter on the path' : 'Clutter at the ends', clutterDb) +
    anyLoss('obstacles', 'Woods and buildings', obstacleDb) +
    budget.step('extra', 'Extra loss', -(link.extraLossDb ?? DEFAULTS.extraLossDb)) +
    budget.step('fade', 'Fade margin', -(project.propagation.fadeMarginDb ?? DEFAULTS.fadeMarginDb)) +
    anyLoss('rxSite', 'Receiver’s site loss', siteLossDbOf(to)) +
    anyLoss('rxAim', 'Receiver’s off-axis loss', offAxisDb(to, receiver, from)) +
    budget.step('rxGain', 'Receiver’s antenna', gainDbiOf(receiver)) +
    anyLoss('rxCable', 'Receiver’s cable', cableLossDbOf(receiver));
  budget.level('received', 'Received power', arrivingDbm, 'dBm');
  if (!sharesBand(project)) addPacketLines(budget, project, link, k, plan, solved, arrivingDbm);
  else if (solved) addBandLines(budget, project, link, k, solved, arrivingDbm);
  budget.add('margin', 'Margin at full power', plan.marginDb[k], PATH_FIGURES.marginDb.format);
  budget.add('chance', 'Chance of working', plan.chance[k], PATH_FIGURES.chance.format);
  return budget.lines;
}
