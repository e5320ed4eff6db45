// What a report says of a plan's radios, where that differs between a shared band and packet radios.
import { voltsOf } from '../planning/batteries';
import { bandLimits, lorawanRegionOf } from '../project/band-limits';
import { LORAWAN_RELAY, LORAWAN_SOURCE } from '../project/catalogue/lorawan';
import { getById, nameOf, radioOf, typeAt, typeOf } from '../project/lookup';
import {
  type BandDeviceType,
  type BandLink,
  type BandProject,
  DEFAULTS,
  type DeviceType,
  isLorawan,
  isMeshtastic,
  type Link,
  type Project,
  sharesBand,
} from '../project/schema';
import { formatCurrent } from '../text/current-text';
import { shiftDecimal } from '../text/numbers';
import {
  dbmToW,
  formatDb,
  formatHertz,
  formatLimit,
  formatLoss,
  formatMessages,
  formatPercent,
  formatRate,
  formatWatts,
  plural,
} from '../text/units';
import { describeAntenna } from './antennas';
import { MODE_FIELD } from './choice-fields';
import { meshRows } from './mesh-account';
import { describeDataRates } from './region-fields';

export type AccountColumn<Item> = readonly [heading: string, text: (item: Item, k: number) => string];

export type AccountRow = readonly [label: string, text: string];

/** What one kind of plan has to say of its radios. */
interface Account<Of extends Project> {
  readonly band: string;
  readonly rows: readonly AccountRow[];
  /** How often the links send a packet. `span` is the range of their limits, as in "2 to 3". */
  describeRounds(span: string, links: readonly Link[]): string;
  /** For a summary: what a type sends with, and what it draws at rest. */
  radio(type: DeviceType): string;
  idle(type: DeviceType): string;
  readonly types: readonly AccountColumn<Of['deviceTypes'][number]>[];
  readonly links: readonly AccountColumn<Of['links'][number]>[];
}

const dbm = (value: number | undefined): string => (value === undefined ? 'none' : formatDb(value, 'dBm'));
const idleW = (type: DeviceType): number => type.idleW ?? DEFAULTS.idleW;
const idleCurrent = (type: DeviceType): string => formatCurrent(idleW(type) / voltsOf(type));
const ANTENNA: AccountColumn<DeviceType> = ['Antenna', describeAntenna];
const atMost =
  (one: string, several: string) =>
  (span: string): string =>
    `At most ${span} ${span === '1' ? one : several}`;

function bandAccount(project: BandProject): Account<BandProject> {
  const { band, traffic, schemes } = project;
  const mostPower = ({ from, maxPowerDbm }: BandLink): string =>
    maxPowerDbm === undefined ? dbm(typeAt(project, from).maxPowerDbm) : `${dbm(maxPowerDbm)}, dedicated`;
  return {
    band: `${formatHertz(band.bandwidthHz)} at ${shiftDecimal(band.carrierHz, -6)} MHz${band.subcarriers ? `, in ${plural(band.subcarriers, 'subcarrier')}` : ''}; noise of ${band.noiseDbmPerHz} dBm/Hz`,
    rows: [
      [
        'Messages',
        `A message has ${plural(traffic.messageBits, 'bit')}, and a batch is ${formatMessages(traffic.messages)} messages per link`,
      ],
      [
        'Power',
        'A device’s maximum power is either split equally among its outgoing links or pooled, which limits only their sum. Its minimum power applies to each link',
      ],
      [
        'Channel',
        'The channel has Rayleigh fading, and only its mean gain is known. Links are orthogonal: there is no interference and no half-duplex schedule',
      ],
    ],
    describeRounds: atMost('round', 'HARQ rounds'),
    radio: (type) => formatWatts(dbmToW(type.maxPowerDbm as number)),
    idle: (type) =>
      `${formatWatts(idleW(type))}${type.rxAlwaysOn ? `, and ${formatWatts(type.rxCircuitW ?? 0)} for the receiver` : ''}`,
    types: [
      [
        'Maximum power',
        (type: BandDeviceType) =>
          `${dbm(type.maxPowerDbm)}, ${type.powerSharing === 'pooled' ? 'pooled' : 'split'}`,
      ],
      ['Minimum power', (type) => dbm(type.minPowerDbm)],
      ['PA efficiency', (type) => formatPercent(type.amplifierEfficiency)],
      ['TX circuits', (type) => formatWatts(type.txCircuitW)],
      ['RX circuits', (type) => `${formatWatts(type.rxCircuitW)}${type.rxAlwaysOn ? ', always on' : ''}`],
      ['Idle', (type) => formatWatts(idleW(type))],
      ANTENNA,
      ['Noise figure', (type) => formatDb(type.noiseFigureDb ?? DEFAULTS.noiseFigureDb)],
    ],
    links: [
      ['Scheme', (link) => nameOf(getById(schemes, link.scheme))],
      ['HARQ rounds', (link) => String(link.maxRounds)],
      ['Maximum power', mostPower],
      [
        'Minimum goodput',
        ({ minGoodputBps }) => (minGoodputBps === undefined ? 'none' : formatRate(minGoodputBps)),
      ],
      ['Loss target', ({ maxLoss }) => (maxLoss === undefined ? 'none' : formatLoss(maxLoss))],
    ],
  };
}

function describePacketBand(project: Project, name: string): string {
  const { carrierHz, oneMode } = project.band;
  const { maxEirpDbm, dutyCycle, channels, maxLoad } = bandLimits(project);
  const power = maxEirpDbm < Infinity ? `at most ${maxEirpDbm} dBm EIRP` : 'no limit on power';
  const load = maxLoad < Infinity ? `, busy for at most ${formatLimit(maxLoad)} of the time` : '';
  return `${name} at ${shiftDecimal(carrierHz, -6)} MHz, with ${power} and a duty cycle of ${formatLimit(dutyCycle)}; ${plural(channels, 'channel')}${load}${oneMode ? '; one mode for all links' : ''}`;
}

function packetAccount(project: Project): Account<Project> {
  const { ricianK = DEFAULTS.ricianK } = project.band;
  return {
    band: describePacketBand(project, 'Packet radios'),
    describeRounds: atMost('attempt', 'attempts'),
    rows: [
      [
        'Channel',
        `Each attempt fades independently, with a Rician K of ${ricianK}. Settings are chosen before collisions, which the simulation then counts. Other networks and flooding are not simulated`,
      ],
    ],
    radio: (type) => nameOf(radioOf(project, type)),
    idle: (type) => `${idleCurrent(type)}${type.wakeMc ? `, ${type.wakeMc} mC per wake-up` : ''}`,
    types: [
      ['Radio', (type) => nameOf(radioOf(project, type))],
      ['Maximum power', (type) => dbm(type.maxPowerDbm)],
      ['Listens', ({ listen }) => (listen === 'always' ? 'always' : 'on a schedule')],
      ['Demodulators', ({ demodulators = DEFAULTS.demodulators }) => String(demodulators)],
      ['Idle', idleCurrent],
      ['Wake charge', ({ wakeMc = DEFAULTS.wakeMc }) => `${wakeMc} mC`],
      ANTENNA,
    ],
    links: [
      ['Mode', (link: Link) => MODE_FIELD.show(link, project) || 'best available'],
      ['Max. attempts', (link) => String(link.maxRounds)],
      ['Loss target', ({ maxLoss = DEFAULTS.maxLoss }) => formatLoss(maxLoss)],
    ],
  };
}

function describeUplinks(span: string, links: readonly Link[]): string {
  const count = links.filter(({ confirmed }) => confirmed).length;
  const some = count === links.length ? 'confirmed' : `confirmed on ${plural(count, 'link')}`;
  return `NbTrans of ${span}, ${count === 0 ? 'unconfirmed' : some}`;
}

function lorawanAccount(project: Project): Account<Project> {
  const [packet, region] = [packetAccount(project), lorawanRegionOf(project)];
  const [mode, , lossTarget] = packet.links;
  const hasRelays = project.devices.some((device) => {
    const { gateway, relays = DEFAULTS.relays } = typeOf(project, device);
    return relays && !gateway;
  });
  const rules = region
    ? `${region.id} has ${describeDataRates(region)}. Power index i is ${region.maxEirpDbm} − 2 i dBm EIRP. ${LORAWAN_SOURCE}`
    : 'No region is given, so the radios’ own modes and power steps hold.';
  const relays = `A relay (TS011) serves at most ${LORAWAN_RELAY.mostDevices} devices, speaks straight to a gateway, adds ${LORAWAN_RELAY.forwardingBytes} bytes and wakes on radio. Its hourly forwarding limits are left out`;
  return {
    ...packet,
    band: describePacketBand(project, region ? `LoRaWAN ${region.id}` : 'LoRaWAN'),
    describeRounds: describeUplinks,
    rows: [
      ['Protocol', `${rules} Each uplink opens class A’s receive windows`],
      ...(hasRelays ? [['Relays', relays] as const] : []),
      ...packet.rows,
    ],
    links: [
      mode,
      ['NbTrans', ({ maxRounds, confirmed }) => `${maxRounds}, ${confirmed ? 'confirmed' : 'unconfirmed'}`],
      lossTarget,
    ],
  };
}

function meshAccount(project: Project): Account<Project> {
  const packet = packetAccount(project);
  const { region = '', carrierHz } = project.band;
  const { maxEirpDbm, dutyCycle } = bandLimits(project);
  const eirp = maxEirpDbm < Infinity ? `at most ${maxEirpDbm} dBm EIRP and ` : '';
  return {
    ...packet,
    band: `${`Meshtastic ${region}`.trim()} at ${shiftDecimal(carrierHz, -6)} MHz, with ${eirp}a duty cycle of ${formatLimit(dutyCycle)}`,
    rows: meshRows(project),
    types: packet.types.filter(([heading]) => heading !== 'Listens' && heading !== 'Demodulators'),
  };
}

export function accountOf(project: Project): Account<Project> {
  if (isMeshtastic(project)) return meshAccount(project);
  if (isLorawan(project)) return lorawanAccount(project);
  return sharesBand(project) ? (bandAccount(project) as Account<Project>) : packetAccount(project);
}
