// What a report says of a plan's radios, where that differs between a shared band and packet radios.
import { voltsOf } from '../planning/batteries';
import { gainDbiOf } from '../planning/antenna';
import { getById, nameOf, radioOf, typeAt } from '../project/lookup';
import {
  type BandDeviceType,
  type BandLink,
  type BandProject,
  DEFAULTS,
  type DeviceType,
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
import { MODE_FIELD } from './choice-fields';

export type AccountColumn<Item> = readonly [heading: string, text: (item: Item, k: number) => string];

export type AccountRow = readonly [label: string, text: string];

/** What one kind of plan has to say of its radios. */
interface Account<Of extends Project> {
  readonly band: string;
  readonly rows: readonly AccountRow[];
  /** For a summary: what a type sends with, and what it draws at rest. */
  radio(type: DeviceType): string;
  idle(type: DeviceType): string;
  readonly types: readonly AccountColumn<Of['deviceTypes'][number]>[];
  readonly links: readonly AccountColumn<Of['links'][number]>[];
}

const dbm = (value: number | undefined): string => (value === undefined ? 'none' : formatDb(value, 'dBm'));
const idleW = (type: DeviceType): number => type.idleW ?? DEFAULTS.idleW;
const idleCurrent = (type: DeviceType): string => formatCurrent(idleW(type) / voltsOf(type));
const ANTENNA: AccountColumn<DeviceType> = ['Antenna', (type) => formatDb(gainDbiOf(type), 'dBi')];

function bandAccount(project: BandProject): Account<BandProject> {
  const { band, traffic, schemes } = project;
  const mostPower = ({ from, maxPowerDbm }: BandLink): string =>
    maxPowerDbm === undefined ? dbm(typeAt(project, from).maxPowerDbm) : `${dbm(maxPowerDbm)}, its own`;
  return {
    band: `${formatHertz(band.bandwidthHz)} at ${shiftDecimal(band.carrierHz, -6)} MHz${band.subcarriers ? `, in ${plural(band.subcarriers, 'subcarrier')}` : ''}; noise of ${band.noiseDbmPerHz} dBm/Hz`,
    rows: [
      [
        'Messages',
        `Messages of ${plural(traffic.messageBits, 'bit')}; a batch is ${formatMessages(traffic.messages)} messages a link`,
      ],
      [
        'Power',
        'A device’s maximum is split equally over its outgoing links, or pooled: their powers then add up to it at most. Its least power holds for each link',
      ],
      [
        'Channel',
        'Rayleigh fading, of which only the mean is known. Links are orthogonal: there is no interference and no half-duplex schedule',
      ],
    ],
    radio: (type) => formatWatts(dbmToW(type.maxPowerDbm as number)),
    idle: (type) => formatWatts(idleW(type)),
    types: [
      [
        'Maximum power',
        (type: BandDeviceType) =>
          `${dbm(type.maxPowerDbm)}, ${type.powerSharing === 'pooled' ? 'pooled' : 'split'}`,
      ],
      ['Least power', (type) => dbm(type.minPowerDbm)],
      ['Amplifier', (type) => formatPercent(type.amplifierEfficiency)],
      ['Sending', (type) => formatWatts(type.txCircuitW)],
      ['Receiving', (type) => formatWatts(type.rxCircuitW)],
      ['Idle', (type) => formatWatts(idleW(type))],
      ANTENNA,
      ['Noise figure', (type) => formatDb(type.noiseFigureDb ?? DEFAULTS.noiseFigureDb)],
    ],
    links: [
      ['Scheme', (link) => nameOf(getById(schemes, link.scheme))],
      ['Most rounds', (link) => String(link.maxRounds)],
      ['Most power', mostPower],
      [
        'Minimum goodput',
        ({ minGoodputBps }) => (minGoodputBps === undefined ? 'none' : formatRate(minGoodputBps)),
      ],
      ['Loss target', ({ maxLoss }) => (maxLoss === undefined ? 'none' : formatLoss(maxLoss))],
    ],
  };
}

function packetAccount(project: Project): Account<Project> {
  const { carrierHz, maxEirpDbm, dutyCycle, channels, maxLoad, ricianK, oneMode } = {
    ...DEFAULTS,
    ...project.band,
  };
  return {
    band: `Packet radios at ${shiftDecimal(carrierHz, -6)} MHz, with ${maxEirpDbm === undefined ? 'no limit on power' : `at most ${maxEirpDbm} dBm EIRP`} and a duty cycle of ${formatLimit(dutyCycle)}; ${plural(channels, 'channel')}, busy for at most ${formatLimit(maxLoad)} of the time${oneMode ? '; one mode for all links' : ''}`,
    rows: [
      [
        'Channel',
        `Each try fades anew, with a Rician K of ${ricianK}, and acknowledgements are never lost. Collisions, interference and flooding are not simulated`,
      ],
    ],
    radio: (type) => nameOf(radioOf(project, type)),
    idle: (type) => `${idleCurrent(type)}${type.wakeMc ? `, ${type.wakeMc} mC a wake` : ''}`,
    types: [
      ['Radio', (type) => nameOf(radioOf(project, type))],
      ['Power cap', (type) => dbm(type.maxPowerDbm)],
      ['Listens', ({ listen }) => (listen === 'always' ? 'always' : 'at agreed times')],
      ['Idle', idleCurrent],
      ['Wake', ({ wakeMc = DEFAULTS.wakeMc }) => `${wakeMc} mC`],
      ANTENNA,
    ],
    links: [
      ['Mode', (link: Link) => MODE_FIELD.show(link, project) || 'the best'],
      ['Most tries', (link) => String(link.maxRounds)],
      ['Loss target', ({ maxLoss = DEFAULTS.maxLoss }) => formatLoss(maxLoss)],
    ],
  };
}

export function accountOf(project: Project): Account<Project> {
  return sharesBand(project) ? (bandAccount(project) as Account<Project>) : packetAccount(project);
}
