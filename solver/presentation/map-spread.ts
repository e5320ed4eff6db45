// One message of a node, as it spread through the mesh in the simulation.
import { activeFlows } from '../planning/flows';
import { activeDevices, type Planned, type SolvedResult } from '../planning/results';
import { OWN_TRAFFIC } from '../project/catalogue/meshtastic';
import { gatewaysOf, getById, idsOf, nameOf } from '../project/lookup';
import { membersOf } from '../project/mesh';
import type { Flow, Project } from '../project/schema';
import { formatCount, formatDuration, plural } from '../text/units';
import { meshRunOf } from './mesh-reach';

/** By hop, from the first. The highest hop limit allows eight. They bear white numbers. */
export const HOP_COLOURS = [
  '#0072b2',
  '#008a65',
  '#d55e00',
  '#b5548c',
  '#8844ee',
  '#8a7a00',
  '#00869b',
  '#6b7480',
];

/** How a node first got the message. Nodes go by their ids. */
export interface Step {
  readonly node: string;
  readonly from: string;
  readonly hop: number;
  readonly delayS: number;
  readonly repeats: boolean;
}

export interface Spread {
  readonly flow: Flow;
  /** In the order of time. */
  readonly steps: readonly Step[];
  /** The hop of the farthest step. */
  readonly hops: number;
  /** Those for whom it was meant, and that never got it. */
  readonly missed: readonly string[];
  /** What it had done after so many hops. */
  describe(hops: number): string;
}

function audienceOf(project: Project, { from, to, group }: Flow): string[] {
  if (to !== undefined) return [to];
  const members =
    group === undefined ? gatewaysOf(project) : membersOf(project, getById(project.groups ?? [], group));
  return idsOf(members).filter((id) => id !== from);
}

/** "reached 24 of 29 nodes in 4.1 s". `arrivals` are the steps to those among the `audience`. */
function outcomeOf(
  project: Project,
  { from, to, group }: Flow,
  audience: number,
  arrivals: readonly Step[],
): string {
  if (group === undefined) {
    const whom = to === undefined ? 'a gateway' : nameOf(getById(project.devices, to));
    return arrivals.length > 0
      ? `reached ${whom} in ${formatDuration(arrivals[0].delayS)}`
      : `did not reach ${whom}`;
  }
  const own = getById(project.groups ?? [], group);
  const whom = own.members
    ? `${plural(audience, own.members.includes(from) ? 'other member' : 'member')} of ${nameOf(own)}`
    : plural(audience, 'node');
  const last = arrivals.at(-1);
  return last
    ? `reached ${formatCount(arrivals.length)} of ${whom} in ${formatDuration(last.delayS)}`
    : `reached 0 of ${whom}`;
}

/** Nothing, if the node sent no message in the simulation. */
export function spreadOf(planned: Planned, solved: SolvedResult, id: string): Spread | undefined {
  const [{ project, plan }, { spreads }, slot] = [planned, meshRunOf(solved), planned.deviceSlot(id)];
  if (!(spreads.flow[slot] >= 0)) return undefined;
  const flow = activeFlows(project, plan.traffic)[spreads.flow[slot]];
  const ids = idsOf(activeDevices(project, plan));
  const steps: Step[] = [];
  for (let s = spreads.start[slot]; s < spreads.start[slot + 1]; s++)
    steps.push({
      node: ids[spreads.node[s]],
      from: ids[spreads.from[s]],
      hop: spreads.hop[s],
      delayS: spreads.delayS[s],
      repeats: spreads.repeats[s] === 1,
    });
  const [audience, reached] = [new Set(audienceOf(project, flow)), new Set(steps.map(({ node }) => node))];
  const lacking = [...audience].filter((member) => !reached.has(member));
  // One gateway is enough.
  const isDone = flow.to === undefined && flow.group === undefined && lacking.length < audience.size;
  const hops = steps.reduce((most, { hop }) => Math.max(most, hop), 0);
  const what = flow.packet ? `${OWN_TRAFFIC[flow.packet].name.toLowerCase()} packet` : 'message';
  const subject = `${what} from ${nameOf(getById(project.devices, id))}`;
  return {
    flow,
    steps,
    hops,
    missed: isDone ? [] : lacking,
    describe(upTo) {
      const arrivals = steps.filter(({ node, hop }) => hop <= upTo && audience.has(node));
      const outcome = outcomeOf(project, flow, audience.size, arrivals);
      if (upTo < hops) return `Within ${plural(upTo, 'hop')}, a ${subject} ${outcome}.`;
      const repeats = steps.filter((step) => step.repeats).length;
      return `A ${subject} ${outcome}, with ${repeats > 0 ? plural(repeats, 'repeat') : 'no repeats'}.`;
    },
  };
}
