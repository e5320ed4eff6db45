// How a mesh fares under one preset, and which preset does best.
import { acronym, type CriterionId } from '../allocation/criteria';
import {
  activeDevices,
  type Plan,
  resultUnder,
  type SolvedCriterion,
  type SolvedResult,
  solvedResults,
} from '../planning/results';
import { bandLimits } from '../project/band-limits';
import { BUSY_CHANNEL, FULL_CHANNEL } from '../project/catalogue/meshtastic';
import { nameOf } from '../project/lookup';
import { ownPreset } from '../project/mesh';
import type { Project } from '../project/schema';
import { formatLimit, formatPercent, listSome, plural } from '../text/units';
import { nameInSlot, whoEmpties } from './first-empty';
import { MESH_FIGURES } from './mesh-figures';
import { meetingPresets } from './mesh-outcome';
import { farthestReaching, meshReach, runOf, slotOfMost, unheardSlots } from './mesh-reach';
import { airtimeTone } from './preset-table';
import { describeSimulation } from './simulation';
import { lowestCharges } from './weakest';

/** "a reach of 91.2% at a channel use of 31.5% (above the firmware's 25%)" */
function figures({ solved }: SolvedCriterion): string {
  const { reach, channelUse } = MESH_FIGURES;
  const use = channelUse.value(solved);
  const passed = [FULL_CHANNEL, BUSY_CHANNEL].find((limit) => use > limit);
  return `a reach of ${reach.format(reach.value(solved))} at a channel use of ${channelUse.format(use)}${passed ? ` (above the firmware’s ${formatLimit(passed)})` : ''}`;
}

/** Of the presets that reach farthest, the one that uses the channel least. Where some meet the requirements, it is one of those. */
function bestPreset(project: Project, plan: Plan): SolvedCriterion | undefined {
  const use = ({ solved }: SolvedCriterion): number => MESH_FIGURES.channelUse.value(solved);
  return farthestReaching(candidates(project, plan)).sort((a, b) => use(a) - use(b))[0];
}

function candidates(project: Project, plan: Plan): SolvedCriterion[] {
  const meeting = meetingPresets(project, plan);
  return meeting.length > 0 ? meeting : solvedResults(plan);
}

/** The preset that a verdict is about: the one that is `shown`, or else the mesh's own. If that was not asked for, it is the best. */
export function judgedPreset(project: Project, plan: Plan, shown?: CriterionId): CriterionId {
  const own = ownPreset(project);
  const asked = [shown ?? own, own].find((id) => resultUnder(plan, id));
  return asked ?? (bestPreset(project, plan) ?? plan.results.at(0))?.criterion ?? own;
}

function describeReach(project: Project, plan: Plan, own: SolvedCriterion): string[] {
  if (!meshReach(own.solved))
    return [
      plan.traffic.isFound.length > 0
        ? 'No message was sent to another node in the simulation, so the mesh has no reach to compare.'
        : 'No node sends anything yet, so the mesh has no reach to compare.',
    ];
  const ofOwn = `${acronym(own.criterion)} gives ${figures(own)}.`;
  if (plan.results.some(({ status }) => status === 'awaiting'))
    return [ofOwn, 'The other presets have not been simulated yet.'];
  const among = candidates(project, plan);
  const best = bestPreset(project, plan);
  if (!best || among.length === 1) return [ofOwn];
  if (among.every(({ solved }) => !meshReach(solved)?.part)) return ['No message arrives under any preset.'];
  const isNarrowed = among.length < solvedResults(plan).length;
  const why =
    farthestReaching(among).length > 1
      ? 'none reaches notably more, and those that match it use the channel more'
      : 'all others reach less';
  const ofBest = `${isNarrowed ? 'Of those that meet the requirements, ' : ''}${acronym(best.criterion)} does best, with ${figures(best)}: ${why}.`;
  return best === own ? [ofBest] : [ofBest, ofOwn];
}

function describeUnheard(project: Project, plan: Plan, solved: SolvedResult): string[] {
  const devices = activeDevices(project, plan);
  const unheard = unheardSlots(solved).map((slot) => devices[slot]);
  if (unheard.length === 0) return [];
  return [
    unheard.length === devices.length
      ? 'No node is within range of another.'
      : `Nobody is within range to hear ${listSome(unheard, nameOf)}.`,
  ];
}

function describeDuty(project: Project, plan: Plan, solved: SolvedResult): string[] {
  const { onAir } = runOf(solved).devices;
  const held = activeDevices(project, plan).filter((_, slot) => airtimeTone(project, onAir[slot]));
  return held.length > 0
    ? [
        `${listSome(held, nameOf)} ${held.length > 1 ? 'send' : 'sends'} about all that the duty cycle of ${formatLimit(bandLimits(project).dutyCycle)} allows.`,
      ]
    : [];
}

/** Who empties first, and how the nodes with panels get through the year if that is another. */
function describeBatteries(project: Project, plan: Plan, solved: SolvedResult): string[] {
  const who = whoEmpties({ project, plan }, { solved }, 'steady');
  const panels = plan.fleet.solar?.panels ?? [];
  const { lifetimeS, firstEmpty } = solved.battery.steady;
  const failing = panels.filter(({ device }) => lifetimeS[device] < Infinity);
  const lowest = lowestCharges(plan, solved);
  const slot = slotOfMost(lowest, -1);
  const year =
    failing.length > 0
      ? (failing.length > 1 || failing[0].device !== firstEmpty) &&
        `${plural(failing.length, 'node with a panel runs', 'nodes with panels run')} out: ${listSome(failing, ({ device }) => nameInSlot(project, plan, device))}.`
      : slot >= 0 &&
        `Every node with a panel gets through the year, and ${nameInSlot(project, plan, slot)} falls lowest, to ${formatPercent(lowest[slot])}.`;
  return [who && `${who}.`, year].filter((sentence): sentence is string => Boolean(sentence));
}

/** What stands in place of the verdict while a mesh has no figures. `refusal` is why it will get none. */
export const describeUnsimulated = (refusal?: string): string =>
  refusal
    ? `The mesh has no figures, because it could not be simulated. ${refusal}`
    : 'The mesh has no figures until it has been simulated.';

/** Which preset does best and why, and what ails the mesh under `preset`. `refusal` is why it will get no figures. */
export function presetVerdict(project: Project, plan: Plan, preset: CriterionId, refusal?: string): string {
  if (plan.fleet.idleW.length === 0)
    return `There is nothing to simulate: ${project.devices.length > 0 ? 'no node is switched on' : 'the mesh has no nodes yet'}.`;
  if (project.devices.length === 1)
    return 'The mesh has one node. Add another to see how far their messages get.';
  const own = solvedResults(plan).find(({ criterion }) => criterion === preset);
  if (!own) return describeUnsimulated(refusal);
  return [
    ...describeReach(project, plan, own),
    ...describeUnheard(project, plan, own.solved),
    ...describeDuty(project, plan, own.solved),
  ].join(' ');
}

/** What follows that: the batteries, and how far the figures can be trusted. The window has it under its table. */
export function presetRemarks(project: Project, plan: Plan, preset: CriterionId): string[] {
  const solved = resultUnder(plan, preset)?.solved;
  return solved
    ? [...describeBatteries(project, plan, solved), ...describeSimulation(project, plan, solved)]
    : [];
}
