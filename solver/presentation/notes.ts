import { acronym } from '../allocation/criteria';
import {
  overDutyGateways,
  overDutySenders,
  splitListeners,
  unheardAcknowledgers,
} from '../planning/packet/warnings';
import { activeDevices, type Plan, type SolvedCriterion, solvedResults } from '../planning/results';
import { bandLimits, lorawanRegionOf, meshtasticRegionOf } from '../project/band-limits';
import { cellOf } from '../project/catalogue/cells';
import { subBandEirpDbm } from '../project/edits/region';
import { nameOf, radioOf } from '../project/lookup';
import { type Device, isLorawan, type Project, sharesBand } from '../project/schema';
import { quoted } from '../text/input-error';
import { formatHertz, listInWords, listSome } from '../text/units';
import { unaimedNotes } from './antennas';
import { meshWarnings } from './mesh-warnings';
import { REQUIREMENT_WORDS } from './requirement-words';

/** A battery that lasts no longer without sun would not get through an ordinary dark spell. The bound is our own. */
const DARK_DAYS = 3;

export const underCriteria = (results: readonly SolvedCriterion[]): string =>
  `This applies under ${listInWords(results.map(({ criterion }) => acronym(criterion)))}.`;

function aboutDevices(
  results: readonly SolvedCriterion[],
  find: (result: SolvedCriterion) => Device[],
  text: string,
): string[] {
  const found = results.map(find);
  const devices = [...new Set(found.flat())];
  if (devices.length === 0) return [];
  return [
    `${listSome(devices, nameOf)}: ${text} ${underCriteria(results.filter((_, i) => found[i].length > 0))}`,
  ];
}

/** Parts that cannot do what the plan asks of them. */
function misfits(project: Project): string[] {
  const used = new Set(project.devices.map(({ type }) => type));
  const types = project.deviceTypes.filter(({ id }) => used.has(id));
  const { carrierHz } = project.band;
  const radios = new Set(sharesBand(project) ? [] : types.map((type) => radioOf(project, type)));
  return [
    ...[...radios].flatMap(({ tunesHz: [low, high] = [0, Infinity], ...radio }) =>
      carrierHz < low || carrierHz > high
        ? `${nameOf(radio)} works from ${formatHertz(low)} to ${formatHertz(high)}, and the carrier is ${formatHertz(carrierHz)}. Choose another region or radio.`
        : [],
    ),
    ...types.flatMap((type) => {
      const cell = cellOf(type);
      return type.solar && !type.mains && cell && !cell.isRechargeable
        ? `${nameOf(type)} has a solar panel, but its ${cell.name} cells cannot be charged.`
        : [];
    }),
  ];
}

/** A carrier that is further than this part from its region's first channel is taken to lie outside that region. */
const OFF_BAND = 0.035;

function otherCarrier(project: Project): string[] {
  const { carrierHz, region: id } = project.band;
  const mesh = meshtasticRegionOf(project);
  const region = mesh ? { id, carrierHz: (mesh.fromHz + mesh.toHz) / 2 } : lorawanRegionOf(project);
  if (!region)
    return id !== undefined && !sharesBand(project)
      ? [
          `The file names the region ${quoted(id)}, which counts only with the protocol "lorawan" or "meshtastic".`,
        ]
      : [];
  return Math.abs(carrierHz - region.carrierHz) > OFF_BAND * region.carrierHz
    ? [
        `The carrier is ${formatHertz(carrierHz)}, and ${region.id} sends near ${formatHertz(region.carrierHz)}. Path losses follow the carrier.`,
      ]
    : [];
}

/** The region allows these powers, but the usual firmware will not use them. */
function overSubBandPower(project: Project, results: readonly SolvedCriterion[]): string[] {
  const region = lorawanRegionOf(project);
  if (!region?.subBand || bandLimits(project).channels >= region.subBand.channels) return [];
  const { channels, firstPowerIndex } = region.subBand;
  const over = results.filter(({ solved }) =>
    solved.packets?.lorawan?.txPowerIndex.some((index) => index >= 0 && index < firstPowerIndex),
  );
  if (over.length === 0) return [];
  return [
    `Some devices are set to a power index below ${firstPowerIndex}, which LoRaMac-node does not use in ${region.id} on fewer than ${channels} channels. They would send with less power than is planned. Set the EIRP limit to ${subBandEirpDbm(region)} dBm. ${underCriteria(over)}`,
  ];
}

/** A file's unknown fields are kept without a word, but a misspelt requirement would seem to be met. */
function unknownRequirements({ requirements = {} }: Project): string[] {
  const known: string[] = Object.values(REQUIREMENT_WORDS).map(({ key }) => key);
  const unknown = Object.keys(requirements).filter((key) => !known.includes(key));
  return unknown.length > 0
    ? [
        `The file requires ${listSome(unknown, quoted)}, which the planner does not know and has not judged. It knows ${listInWords(known)}.`,
      ]
    : [];
}

/** The warnings that are about the whole plan or its devices, and not about a link. */
export function planNotes(project: Project, plan: Plan): string[] {
  const results = solvedResults(plan);
  const { solar, capacityJ } = plan.fleet;
  const devices = solar ? activeDevices(project, plan) : [];
  const frail = ({ solved }: SolvedCriterion): Device[] => {
    const { lifetimeS, powerW } = solved.battery.steady;
    return (solar && !solar.climate.dark ? solar.panels : [])
      .filter(({ device: i }) => lifetimeS[i] === Infinity && capacityJ[i] < DARK_DAYS * 86_400 * powerW[i])
      .map(({ device }) => devices[device]);
  };
  return [
    ...unknownRequirements(project),
    ...misfits(project),
    ...overSubBandPower(project, results),
    ...unaimedNotes(project, plan),
    ...otherCarrier(project),
    ...meshWarnings(project, plan),
    ...aboutDevices(
      results,
      ({ solved }) => overDutyGateways(project, plan, solved),
      'The acknowledgements use up the gateway’s duty cycle, so confirmed uplinks go unanswered and are sent again. Confirm fewer uplinks, or add gateways.',
    ),
    ...aboutDevices(
      results,
      ({ solved }) => overDutySenders(project, plan, solved),
      'The device uses up its duty cycle, and holds messages back. It needs less traffic, fewer retries or a faster data rate.',
    ),
    ...aboutDevices(
      results,
      ({ solved }) => splitListeners(project, plan, solved),
      'The receiver is always on and would have to hear several modes at once, which only a gateway can do. Use one mode for all links.',
    ),
    ...aboutDevices(
      results,
      ({ solved }) => unheardAcknowledgers(project, plan, solved),
      isLorawan(project)
        ? 'Its acknowledgements arrive much weaker than some uplinks, and would often be lost. The figures assume that none is, so those devices would retry more and run out sooner. Send those uplinks unconfirmed, or lower their loss target.'
        : 'The acknowledgements are sent at less power than the packets, and would often be lost. The figures assume that none is lost. Fix a slower mode on those links, or allow only one attempt.',
    ),
    ...aboutDevices(
      results,
      frail,
      `The battery lasts under ${DARK_DAYS} days without sun, and the plan assumes the monthly mean of sun on every day. The battery would run out in a dark spell. Add one to the climate to size for it.`,
    ),
  ];
}
