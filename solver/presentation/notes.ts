import { acronym } from '../allocation/criteria';
import { overDutySenders, splitListeners, unheardAcknowledgers } from '../planning/packet/warnings';
import { activeDevices, type Plan, type SolvedCriterion, solvedResults } from '../planning/results';
import { bandLimits, lorawanRegionOf } from '../project/band-limits';
import { cellOf } from '../project/catalogue/cells';
import { subBandEirpDbm } from '../project/edits/region';
import { nameOf, radioOf } from '../project/lookup';
import { type Device, isLorawan, type Project, sharesBand } from '../project/schema';
import { quoted } from '../text/input-error';
import { formatHertz, listInWords, listSome } from '../text/units';
import { unaimedNotes } from './antennas';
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
    return (solar?.panels ?? [])
      .filter(({ device: i }) => lifetimeS[i] === Infinity && capacityJ[i] < DARK_DAYS * 86_400 * powerW[i])
      .map(({ device }) => devices[device]);
  };
  return [
    ...unknownRequirements(project),
    ...misfits(project),
    ...overSubBandPower(project, results),
    ...unaimedNotes(project, plan),
    ...aboutDevices(
      results,
      ({ solved }) => overDutySenders(project, plan, solved),
      'The data rate is too slow for the traffic to keep to the duty cycle, so the device would hold messages back. A fixed, faster data rate would keep to it.',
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
        ? 'Some acknowledgements in RX1 would arrive below the device’s sensitivity, though the uplinks arrive. The figures assume that none is lost. Send those uplinks unconfirmed, or fix a slower data rate.'
        : 'The acknowledgements are sent at less power than the packets, and some would arrive below the sensitivity. The figures assume that none is lost. Fix a slower mode on those links, or allow only one attempt.',
    ),
    ...aboutDevices(
      results,
      frail,
      `The battery lasts under ${DARK_DAYS} days without sun, and the plan assumes the monthly mean of sun on every day. The battery would run out in a dark spell.`,
    ),
  ];
}
