import { bisectLog } from '../numerics/bisect';
import { canJoin } from '../project/check-radios';
import { nextLinkSettings } from '../project/edits/add';
import { nextAmount, withProbe } from '../project/edits/flows';
import { availableSchemes, withUsedSchemes } from '../project/edits/update';
import {
  endsOf,
  flowBps,
  gatewaysOf,
  getById,
  isCalledRelay,
  isOn,
  nameOf,
  ownBps,
  typeOf,
} from '../project/lookup';
import { routeRulesOf } from '../project/route-rules';
import { type Device, isMeshtastic, type Link, type Project, sharesBand } from '../project/schema';
import { destination, groundDistanceM } from '../propagation/geodesy';
import { type ModelRange, rangeOf } from '../propagation/range';
import { wToDbm } from '../text/units';
import { wideEnoughBps } from './advice/mends';
import { type Beam, beamOf, patternLossDb, siteLossDbOf } from './antenna';
import { longestMessages } from './flows';
import { carriedType } from './measurements';
import { hearingBudgetDb, newNodeType } from './mesh/budget';
import { totalDb } from './path-loss';
import { modelSettingsOf, pathEndOf, pathOfLink } from './paths';
import { plan } from './plan';
import { activeLinks, type Plan } from './results';
import { WARNING } from './warnings';

export interface Reach {
  /** Along the bearing of an aimed antenna. It never passes the model's range. */
  readonly distanceM: number;
  /** Of an aimed antenna: the reach at each whole degree off its bearing, from 0 to 180. */
  readonly offAxisM?: readonly number[];
  /** The site losses of both ends, which it counts. */
  readonly siteLossDb: number;
  /** Whether the other end has a bearing. The reach then holds only on the axis of that antenna. */
  readonly isPeerAimed: boolean;
  /** What ends it, if there is margin left there. */
  readonly end?: ModelRange['end'];
  /** The link that it was worked out for, and the bits of `WARNING` that its path has at that length. */
  readonly link: Link;
  readonly warningBits: number;
  readonly goodputBps: number;
  /** The name of the receiver, unless that is a device like itself. */
  readonly to?: string;
  /** For a gateway that only listens: the name of the device that sends to it, or of its type. */
  readonly from?: string;
  /** In a mesh: the name of the type of the new node that it hears, and is heard by. */
  readonly newNode?: string;
}

const FARTHEST_M = 1e7;

/** The two ends between which a device's reach is taken, and the link between them if there is one. */
interface Hop extends Pick<Reach, 'from' | 'to'> {
  readonly sender: Device;
  readonly receiver: Device;
  readonly first?: Link;
}

function nearestGateway(project: Project, device: Device): Device | undefined {
  const { mode } = nextLinkSettings(project);
  return gatewaysOf(project)
    .filter((gateway) => canJoin(project, device, gateway, mode))
    .sort((a, b) => groundDistanceM(device, a) - groundDistanceM(device, b))
    .at(0);
}

function hopOf(project: Project, device: Device, busy: readonly Link[]): Hop {
  const firstWith = (own: 'from' | 'to', other: 'from' | 'to'): Link | undefined =>
    busy.find((link) => link[own] === device.id) ??
    project.links.find(
      (link) => link[own] === device.id && isOn(link) && isOn(getById(project.devices, link[other])),
    );
  const onlyListens = typeOf(project, device).gateway && routeRulesOf(project).isUplinkOnly;
  const outgoing = onlyListens ? undefined : firstWith('from', 'to');
  if (outgoing) {
    const [sender, receiver] = [device, getById(project.devices, outgoing.to)];
    return { sender, receiver, first: outgoing, to: nameOf(receiver) };
  }
  const alike = { sender: device, receiver: { ...device, lossDb: undefined, bearingDeg: undefined } };
  const sent = project.flows?.filter(({ from }) => from === device.id) ?? [];
  if (!typeOf(project, device).gateway) {
    const receiver =
      (routeRulesOf(project).isUplinkOnly || sent.some(({ to }) => to === undefined)) &&
      nearestGateway(project, device);
    return receiver ? { sender: device, receiver, to: nameOf(receiver) } : alike;
  }
  if (sent.length > 0 && !onlyListens) return alike;
  const incoming = firstWith('to', 'from');
  if (incoming) {
    const [sender, receiver] = endsOf(project, incoming);
    return { sender, receiver, first: incoming, from: nameOf(sender) };
  }
  const type = carriedType(project);
  if (!type || type.gateway) return alike;
  const sender = { id: device.id, type: type.id, lat: device.lat, lon: device.lon };
  return { sender, receiver: device, from: `a ${nameOf(type)}` };
}

/** The longest message over the link in slot `k`, or else the longest that `sender` has to send or would forward. */
function messageBytesOf(project: Project, planned: Plan, sender: Device, k: number): number {
  const { traffic, distanceM, sentBps, fleet } = planned;
  const ownBytes = sentBps.links[k] > 0 ? fleet.messageBits / 8 : 0;
  const carried = k < 0 ? 0 : Math.max(ownBytes, longestMessages(project, traffic, distanceM.length)[k]);
  const sent = (project.flows ?? []).flatMap((flow) =>
    flow.from === sender.id && isOn(flow) ? flow.bytes : [],
  );
  const addedBytes = isCalledRelay(typeOf(project, sender)) ? routeRulesOf(project).forwardingBytes : 0;
  return carried || Math.max(0, ...sent) || nextAmount(project).bytes + addedBytes;
}

/**
 * How far `device` reaches over level ground, with the power that its other links leave: with the settings, load and receiver of
 * its first link, or else with those of a new link: to the nearest gateway if it sends to one, and otherwise to a device like itself outdoors.
 * A gateway that sends nothing reaches as far as it hears. Under LoRaWAN, that holds for every gateway, and every other device sends to one.
 * On a shared band, a link without a minimum gets a channel of real width.
 */
export function reachOf(project: Project, device: Device, planned: Plan = plan(project, [])): Reach {
  if (isMeshtastic(project)) return nodeReachOf(project, device);
  const links = activeLinks(project, planned);
  const { sender, receiver, first, ...names } = hopOf(
    project,
    device,
    links.filter(({ talk }) => !talk),
  );
  const k = first ? links.indexOf(first) : -1;
  const {
    pathLossDb: _measured,
    profile: _profile,
    ...settings
  } = first ?? {
    ...nextLinkSettings(project),
    pathLossDb: undefined,
    profile: undefined,
  };
  const maxPowerDbm =
    k < 0 ? (first?.maxPowerDbm ?? typeOf(project, sender).maxPowerDbm) : wToDbm(planned.maxW[k]);
  const sentBps = (project.flows ?? []).reduce(
    (bps, flow) => bps + (flow.from === sender.id && isOn(flow) ? flowBps(flow) : 0),
    0,
  );
  const loadBps = k < 0 ? ownBps(settings) + sentBps : planned.neededBps[k];
  const isShared = sharesBand(project);
  const goodputBps = isShared
    ? Math.max(
        settings.minGoodputBps ?? wideEnoughBps({ ...project, schemes: availableSchemes(project) }, settings),
        loadBps,
      )
    : loadBps;
  // A link needs some traffic to take part. A packet radio's reach depends on it only through the payloads of LoRaWAN's data rates.
  const need = isShared ? { minGoodputBps: goodputBps } : { offeredBps: 1e-6 };
  const link: Link = { ...settings, id: 'probe', from: 'from', to: 'to', maxPowerDbm, ...need };
  const alone = withUsedSchemes(onLevelGround(project, link));
  const base = routeRulesOf(project).isUplinkOnly
    ? withProbe(alone, link, { bytes: messageBytesOf(project, planned, sender, k), intervalS: 1 })
    : alone;
  const marginDb = (apart: Project): number => plan(apart, []).marginDb[0];
  return { ...rangeOver(base, device, { sender, receiver, ...names }, marginDb), goodputBps, ...names };
}

/** Where a node of a mesh and a new one outdoors hear each other. */
function nodeReachOf(project: Project, device: Device): Reach {
  const type = newNodeType(project) ?? typeOf(project, device);
  const link = { id: 'probe', from: 'from', to: 'to', maxRounds: 1 };
  const budgetDb = hearingBudgetDb(project, device, type) - siteLossDbOf(device);
  const hop = { sender: device, receiver: { id: 'to', type: type.id, lat: device.lat, lon: device.lon } };
  const marginDb = (apart: Project): number => budgetDb - totalDb(pathOfLink(apart, link));
  return {
    ...rangeOver(onLevelGround(project, link), device, hop, marginDb),
    goodputBps: 0,
    newNode: nameOf(type),
  };
}

function onLevelGround(project: Project, link: Link): Project {
  return {
    ...project,
    propagation: { ...project.propagation, terrain: undefined },
    links: [link],
    flows: undefined,
    areas: undefined,
  };
}

/** Moves the two ends of the one link of `base` apart, until it has no margin left. `device` is one of them. */
function rangeOver(
  base: Project,
  device: Device,
  { sender, receiver, from }: Hop,
  marginDbOf: (apart: Project) => number,
): Omit<Reach, 'goodputBps'> {
  const [link] = base.links;
  const apart = (metres: number): Project => ({
    ...base,
    devices: [
      { ...sender, id: 'from', enabled: true, bearingDeg: undefined },
      { ...receiver, id: 'to', enabled: true, bearingDeg: undefined, ...destination(sender, 90, metres) },
    ],
  });
  const marginDb = (metres: number): number => marginDbOf(apart(metres));
  const works = (metres: number): boolean => marginDb(metres) >= 0;
  const [fromM, toM] = [sender, receiver].map((end) => pathEndOf(base, end).heightM);
  const range = rangeOf(modelSettingsOf(base, link), fromM, toM);
  const farthestM = Math.min(FARTHEST_M, range.distanceM);
  const end = works(farthestM) ? range.end : undefined;
  const metres = end ? farthestM : bisectLog(works, 0.5, farthestM, 1.0005)[0];
  // At the end of the range, the slant between the antennas would take the path just beyond it.
  const warningBits = pathOfLink(apart(metres), link).warningBits & ~(end ? WARNING.distance : 0);
  const distanceM = metres < 1 ? 0 : metres;
  const beam = beamOf(device, typeOf(base, device));
  const lossDb = (metres: number): number => totalDb(pathOfLink(apart(metres), link));
  return {
    distanceM,
    offAxisM:
      beam && distanceM > 0 ? offAxisReachesM(beam, distanceM, marginDb(distanceM), lossDb) : undefined,
    siteLossDb: siteLossDbOf(sender) + siteLossDbOf(receiver),
    isPeerAimed: (from ? sender : receiver).bearingDeg !== undefined,
    end,
    link,
    warningBits,
  };
}

/** What the pattern takes, the path must lose less. `marginDb` is what is left at `axisM`. */
function offAxisReachesM(
  beam: Beam,
  axisM: number,
  marginDb: number,
  lossDb: (metres: number) => number,
): number[] {
  const budgetDb = lossDb(axisM) + marginDb;
  const known = new Map([[0, axisM]]);
  return Array.from({ length: 181 }, (_, offDeg) => {
    const patternDb = patternLossDb(beam, offDeg);
    const works = (metres: number): boolean => lossDb(metres) + patternDb <= budgetDb;
    if (!known.has(patternDb))
      known.set(patternDb, works(axisM) ? axisM : bisectLog(works, 0.5, axisM, 1.005)[0]);
    return known.get(patternDb) as number;
  });
}
