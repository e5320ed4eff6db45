// What a mesh's plan says that its nodes will not do, and what its simulation cannot vouch for.
import { activeFlows } from '../planning/flows';
import { activeDevices, type Plan, type SolvedCriterion, solvedResults } from '../planning/results';
import { STRETCHES_ABOVE } from '../project/catalogue/meshtastic';
import { flowName, hasOwnDemand, isOn, linkName, nameOf, typeOf } from '../project/lookup';
import { isRouter, nodePower, powerLimitOf } from '../project/mesh';
import { type Device, type Flow, isMeshtastic, type Project } from '../project/schema';
import { formatDuration, listSome } from '../text/units';

const about = <Item>(items: readonly Item[], name: (item: Item) => string, text: string): string[] =>
  items.length > 0 ? [`${listSome(items, name)}: ${text}`] : [];

function ofPowers(project: Project, devices: readonly Device[]): string[] {
  const dbmOf = (device: Device): number => nodePower(project, typeOf(project, device), device).dbm;
  return [
    ...about(
      devices.filter((device) => device.txPowerDbm !== undefined && dbmOf(device) !== device.txPowerDbm),
      (device) => `${nameOf(device)} (${dbmOf(device)} dBm in place of ${device.txPowerDbm})`,
      'The power that is set lies beyond what the radio can do or the region allows, so the node sends with the nearest one that it can.',
    ),
    ...about(
      devices.filter((device) => dbmOf(device) > powerLimitOf(project, typeOf(project, device)) + 1e-9),
      nameOf,
      'Even the radio’s lowest power is above the limit.',
    ),
  ];
}

/** These hold under any preset. */
function ofCounts(project: Project, flows: readonly Flow[], result?: SolvedCriterion): string[] {
  const run = result?.solved.run;
  if (!run?.mesh) return [];
  const { audience } = run.mesh;
  const named = (flow: Flow): string => flowName(project, flow);
  return [
    ...about(
      flows.filter((_, f) => audience[f] === 0),
      named,
      'No other node that is switched on is a receiver of these messages. They are sent all the same, and reach nobody.',
    ),
    ...about(
      flows.filter((_, f) => run.flows.sent[f] === 0),
      named,
      `No message fell within the ${formatDuration(run.durationS)} that were simulated, so the reach and the delay are not known, and are not judged.`,
    ),
  ];
}

export function meshWarnings(project: Project, plan: Plan): string[] {
  if (!isMeshtastic(project)) return [];
  const [devices, flows] = [activeDevices(project, plan), activeFlows(project, plan.traffic)];
  const routers = new Set(devices.filter(isRouter).map(({ id }) => id));
  const isStretched = ({ packet, from }: Flow): boolean =>
    (packet === 'position' || packet === 'telemetry') && !routers.has(from);
  return [
    ...ofPowers(project, devices),
    ...about(
      flows.filter(({ via, locked }) => via?.length && locked !== false),
      (flow) => flowName(project, flow),
      'A mesh floods, so the Via is not followed.',
    ),
    ...about(
      project.links.filter((link) => isOn(link) && hasOwnDemand(link)),
      (link) => linkName(project, link),
      'In a mesh, a link only gives the loss of its path, and its own traffic is not sent. Enter that traffic as a flow.',
    ),
    ...ofCounts(project, flows, solvedResults(plan).at(0)),
    ...(devices.length > STRETCHES_ABOVE && flows.some(isStretched)
      ? [
          `A client that hears more than ${STRETCHES_ABOVE} nodes sends its position and telemetry less often. The simulation keeps the intervals as they are set, so the real channel may be less busy.`,
        ]
      : []),
  ];
}
