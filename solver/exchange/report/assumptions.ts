// The report's account of what went in: the settings, the device types and each link's demands.
import { activeFlows } from '../../planning/flows';
import { modelSettingsOf } from '../../planning/paths';
import { activeLinks } from '../../planning/plan';
import { voltsOf } from '../../planning/batteries';
import { MODE_FIELD } from '../../presentation/choice-fields';
import { formatDate } from '../../presentation/energy';
import { cellOf } from '../../project/catalogue/cells';
import { getById, nameOf, linkName, ownBps, radioOf } from '../../project/lookup';
import {
  type BandDeviceType,
  type BandLink,
  type BandProject,
  DEFAULTS,
  type DeviceType,
  type Link,
  type Project,
  sharesBand,
} from '../../project/schema';
import { CLUTTERS } from '../../propagation/clutter';
import { environmentIn, type ModelSettings } from '../../propagation/model';
import { MODELS } from '../../propagation/models';
import { formatCurrent } from '../../text/current-text';
import { shiftDecimal } from '../../text/numbers';
import { formatTraffic } from '../../text/traffic-text';
import {
  formatCount,
  formatDb,
  formatDistance,
  formatHertz,
  formatLimit,
  formatLoss,
  formatMessages,
  formatPercent,
  formatRate,
  formatWatts,
  listSome,
  plural,
} from '../../text/units';
import type { Handover } from '../formats/format';
import { table } from './html';

type Column<Item> = readonly [heading: string, text: (item: Item, k: number) => string];

type Row = readonly [label: string, text: string];

/** What one kind of plan has to say of its radios. */
interface Account<Of extends Project> {
  readonly band: string;
  readonly rows: readonly Row[];
  readonly types: readonly Column<Of['deviceTypes'][number]>[];
  readonly links: readonly Column<Of['links'][number]>[];
}

const dbm = (value: number | undefined): string => (value === undefined ? 'none' : formatDb(value, 'dBm'));
const ANTENNA: Column<DeviceType> = [
  'Antenna',
  (type) => formatDb(type.antennaGainDbi ?? DEFAULTS.antennaGainDbi, 'dBi'),
];

function usedTypes<Of extends Project>({ devices, deviceTypes }: Of): Of['deviceTypes'][number][] {
  const used = new Set(devices.map(({ type }) => type));
  return deviceTypes.filter(({ id }) => used.has(id));
}

function bandAccount({ band, traffic, schemes, devices, deviceTypes }: BandProject): Account<BandProject> {
  const mostPower = ({ from, maxPowerDbm }: BandLink): string =>
    maxPowerDbm === undefined
      ? dbm(getById(deviceTypes, getById(devices, from).type).maxPowerDbm)
      : `${dbm(maxPowerDbm)}, its own`;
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
      ['Idle', (type) => formatWatts(type.idleW ?? DEFAULTS.idleW)],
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
    types: [
      ['Radio', (type) => nameOf(radioOf(project, type))],
      ['Power cap', (type) => dbm(type.maxPowerDbm)],
      ['Listens', ({ listen }) => (listen === 'always' ? 'always' : 'at agreed times')],
      ['Idle', (type) => formatCurrent((type.idleW ?? DEFAULTS.idleW) / voltsOf(type))],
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

export function describeBattery(type: DeviceType): string {
  const { mains, batteryMah = 0, batteryVolts, usable, selfDischargePerYear, solar, cells } = type;
  if (mains) return 'mains';
  const cell = cellOf(type);
  return [
    cell && cells && `${cells.series * cells.parallel} × ${cell.name}`,
    `${formatCount(batteryMah)} mAh, ${batteryVolts} V`,
    usable && `${formatLimit(usable)} usable`,
    selfDischargePerYear && `loses ${formatLimit(selfDischargePerYear)} a year`,
    solar && `a panel of ${formatWatts(solar.peakW)}`,
  ]
    .filter(Boolean)
    .join(', ');
}

function describeModel(settings: ModelSettings): string {
  const { name, numbers = {}, environments } = MODELS[settings.model];
  const { exponent, offsetDb, locationPercent } = {
    ...numbers,
    ...Object.fromEntries(Object.entries(settings).filter(([key]) => key in numbers)),
  };
  const parts = [
    environments && environmentIn(environments, settings).name.toLowerCase(),
    exponent && `exponent ${exponent}`,
    offsetDb && `offset ${formatDb(offsetDb)}`,
    locationPercent && `${locationPercent}% of locations`,
  ];
  return [name, ...parts.filter(Boolean)].join(', ');
}

function tableOf<Item>(items: readonly Item[], columns: readonly Column<Item>[], className: string): string {
  const rows = items.map((item, k) => columns.map(([, text]) => text(item, k)));
  return table(
    columns.map(([heading]) => heading),
    rows,
    className,
  );
}

/** The commonest amounts first. */
function describeTraffic(project: Project, plan: Handover['plan']): string {
  const counts = new Map<string, number>();
  const count = (text: string): unknown => counts.set(text, (counts.get(text) ?? 0) + 1);
  for (const flow of activeFlows(project, plan.traffic)) count(`flow\n${formatTraffic(flow)}`);
  for (const link of activeLinks(project, plan))
    if (ownBps(link) > 0) count(`link\n${formatRate(ownBps(link))}`);
  const ranked = [...counts].sort(([, a], [, b]) => b - a);
  const describe = ([key, times]: (typeof ranked)[number]): string => {
    const [noun, amount] = key.split('\n');
    return `${plural(times, noun)} of ${amount}`;
  };
  return listSome(ranked, describe, 4).replace(/ more$/, ' more amounts') || 'None';
}

/** Where the figures of the radios and the types come from. */
export function sourceRows(project: Project): Row[] {
  const types = usedTypes(project);
  const radios = sharesBand(project) ? [] : new Set(types.map((type) => radioOf(project, type)));
  return [...types, ...radios].flatMap((item) => (item.source ? [[nameOf(item), item.source] as const] : []));
}

export function settingRows({ project, plan }: Handover): (readonly string[])[] {
  const account = sharesBand(project) ? bandAccount(project) : packetAccount(project);
  const { propagation, flows } = project;
  const sun = plan.fleet.solar?.climate;
  const { terrain, clutter, fadeMarginDb = DEFAULTS.fadeMarginDb } = propagation;
  const diffraction =
    (terrain?.diffraction ?? DEFAULTS.diffraction) ? 'with Bullington diffraction' : 'without diffraction';
  return [
    ['Band', account.band],
    [
      'Path loss',
      `${describeModel(propagation)}${clutter ? `; devices among ${CLUTTERS[clutter].name.toLowerCase()}` : ''}; a fade margin of ${formatDb(fadeMarginDb)}`,
    ],
    [
      'Terrain',
      terrain
        ? `${listSome(terrain.files, ({ name }) => name)}, ${diffraction}`
        : 'None: the ground is taken as level',
    ],
    ['Traffic', describeTraffic(project, plan)],
    ...account.rows,
    ...(flows?.length
      ? [
          [
            'Flows',
            'Unless it is pinned, a route has the fewest links, and then the least path loss. Packets that are lost upstream still count as load. A delay is time on the air, without queues',
          ],
        ]
      : []),
    [
      'Batteries',
      'Capacity does not depend on load, age or temperature, beyond a type’s usable part and self-discharge',
    ],
    ...(sun?.sunKwhPerM2Day
      ? [
          [
            'Sun',
            `${sun.sunKwhPerM2Day.join(', ')} kWh/m² a day from January on; the first day is ${formatDate(sun.start)}`,
          ],
        ]
      : []),
  ];
}

function tablesOf<Of extends Project>(project: Of, plan: Handover['plan'], account: Account<Of>): string[] {
  const links = activeLinks(project, plan);
  return [
    tableOf(
      usedTypes(project),
      [
        ['Device type', nameOf],
        [
          'Role',
          (type) =>
            `${type.gateway ? 'gateway, ' : ''}${(type.relays ?? DEFAULTS.relays) ? 'relays' : 'no relay'}`,
        ],
        ...account.types,
        ['Battery', describeBattery],
      ],
      'types',
    ),
    links.length === 0
      ? ''
      : tableOf(
          links,
          [
            ['Link', (link) => linkName(project, link)],
            ['Length', (_, k) => formatDistance(plan.distanceM[k])],
            ...account.links,
            ['Offered traffic', (_, k) => formatRate(plan.fleet.offeredBps[k])],
            [
              'Path loss',
              (link) =>
                link.pathLossDb !== undefined
                  ? 'measured'
                  : MODELS[modelSettingsOf(project, link).model].name,
            ],
          ],
          'demands',
        ),
  ];
}

export function inputTables({ project, plan }: Handover): string {
  return (
    sharesBand(project)
      ? tablesOf(project, plan, bandAccount(project))
      : tablesOf(project, plan, packetAccount(project))
  ).join('\n<br>\n');
}
