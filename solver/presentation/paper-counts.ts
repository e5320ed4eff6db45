// Why the paper's example counts some fifty times as many messages as the paper's own Table III.
import { acronym, type CriterionId } from '../allocation/criteria';
import { sum } from '../allocation/problem';
import { batteryJoules } from '../battery/fleet';
import { type Plan, solvedResults } from '../planning/results';
import { newProject, SMARTPHONE } from '../project/new-project';
import type { Project } from '../project/schema';
import { formatCount, formatMessages } from '../text/units';
import { PLAN_FIGURES } from './figures';

/** What the paper takes 3000 mAh at 3.85 V to be, and what it is. */
export const PAPER_BATTERY_J = 11_550;
export const TRUE_BATTERY_J = batteryJoules(SMARTPHONE.batteryMah, SMARTPHONE.batteryVolts);
/** Table III's messages in a full battery drain. */
export const PAPER_DRAIN_MILLIONS = { mpee: 60, mgo: 40, mpo: 7 };
const [LINKS, PAPER_BITS, PAPER_BATCH] = [8, 128, 1e7];

/** For the study of Table III. */
export const WHY_MORE_MESSAGES =
  'The Compare tab counts far more messages for the paper’s example than this table does. It adds up all eight links where the table gives the mean of one, it uses the 41,580 J, and it gives each receiver a battery of its own where the paper draws both ends’ power from one.';

/** Eight separate links between the paper's smartphones, with its band and traffic, wherever they stand. */
function isPaperSetup({ band, traffic, flows }: Project, { fleet }: Plan): boolean {
  if (fleet.sender.length !== LINKS || fleet.members || flows?.length) return false;
  const ends = [...new Set([...fleet.sender, ...fleet.receiver])];
  return (
    band.bandwidthHz === newProject().band.bandwidthHz &&
    fleet.messageBits === PAPER_BITS &&
    traffic?.messages === PAPER_BATCH &&
    ends.length === 2 * LINKS &&
    ends.every((i) => Math.abs(fleet.energyJ[i] / TRUE_BATTERY_J - 1) < 1e-9 && fleet.idleW[i] === 0)
  );
}

/** Step by step from this plan's count to the paper's. Other plans get nothing, since nobody compares them with the paper. */
export function explainCounts(
  project: Project,
  plan: Plan,
  shown: CriterionId,
): { lead: string; steps: string[]; rest: string } | undefined {
  const results = solvedResults(plan).filter(({ criterion }) => criterion in PAPER_DRAIN_MILLIONS);
  const result = results.find(({ criterion }) => criterion === shown) ?? results[0];
  if (!result?.solved.battery.drain || !isPaperSetup(project, plan)) return undefined;
  const { criterion, solved } = result;
  const total = PLAN_FIGURES.drainMessages.value(solved);
  const onOneBattery = (PAPER_BATTERY_J * sum(solved.links.bitsPerJoule)) / LINKS / plan.fleet.messageBits;
  const [paperJ, trueJ] = [PAPER_BATTERY_J, TRUE_BATTERY_J].map((joules) => `${formatCount(joules)} J`);
  return {
    lead: `Under ${acronym(criterion)}, this plan delivers ${formatMessages(total)} messages on one charge in the Drain scenario, and the paper’s Table III gives ${PAPER_DRAIN_MILLIONS[criterion as keyof typeof PAPER_DRAIN_MILLIONS]} million. They count differently in three ways.`,
    steps: [
      `The planner adds up all eight links, and the paper gives the mean of one link, which here is ${formatMessages(total / LINKS)}. For the same reason, a whole batch is ${formatMessages(LINKS * PAPER_BATCH)} messages here and 10 million there.`,
      `The paper takes 3000 mAh at 3.85 V to be ${paperJ}, but it is ${trueJ}. On the paper’s battery, that mean is ${formatMessages((total / LINKS) * (PAPER_BATTERY_J / TRUE_BATTERY_J))}.`,
      `Here each receiver has a battery of its own. The paper draws the power of both ends from one battery, which leaves ${formatMessages(onOneBattery)}.`,
    ],
    rest: 'The paper’s figure is a mean over random networks, rounded to one digit. The study “Table III” counts as the paper does. The Steady scenario sends only the offered traffic, and has no counterpart in the paper.',
  };
}
