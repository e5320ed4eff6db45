// The report's account of what went in: the settings, the device types and each link's demands.
import { activeFlows } from '../../planning/flows';
import { modelSettingsOf } from '../../planning/paths';
import { activeLinks } from '../../planning/results';
import { accountOf, type AccountRow } from '../../presentation/accounts';
import { formatDate } from '../../presentation/energy';
import { formsOf } from '../../presentation/forms';
import { cellOf } from '../../project/catalogue/cells';
import { linkName, nameOf, ownBps, radioOf } from '../../project/lookup';
import { DEFAULTS, type DeviceType, type Project } from '../../project/schema';
import { CLUTTERS } from '../../propagation/clutter';
import { environmentIn, type ModelSettings } from '../../propagation/model';
import { MODELS } from '../../propagation/models';
import { formatTraffic } from '../../text/traffic-text';
import {
  formatCount,
  formatDb,
  formatDistance,
  formatLimit,
  formatRate,
  formatWatts,
  listSome,
  plural,
} from '../../text/units';
import type { Handover } from '../formats/format';
import { tableOf } from './html';

function usedTypes({ devices, deviceTypes }: Project): DeviceType[] {
  const used = new Set(devices.map(({ type }) => type));
  return deviceTypes.filter(({ id }) => used.has(id));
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
export function sourceRows(project: Project): AccountRow[] {
  const types = usedTypes(project);
  const radios = formsOf(project).hasRadios ? new Set(types.map((type) => radioOf(project, type))) : [];
  return [...types, ...radios].flatMap((item) => (item.source ? [[nameOf(item), item.source] as const] : []));
}

export function settingRows({ project, plan }: Handover): (readonly string[])[] {
  const account = accountOf(project);
  const { propagation, flows = [] } = project;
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
    flows.length > 0 && [
      'Flows',
      'Unless it is pinned, a route has the fewest links, and then the least path loss. Packets that are lost upstream still count as load. A delay is time on the air, without queues',
    ],
    [
      'Batteries',
      'Capacity does not depend on load, age or temperature, beyond a type’s usable part and self-discharge',
    ],
    sun?.sunKwhPerM2Day && [
      'Sun',
      `${sun.sunKwhPerM2Day.join(', ')} kWh/m² a day from January on; the first day is ${formatDate(sun.start)}`,
    ],
  ].filter((row) => row !== false && row !== undefined);
}

export function inputTables({ project, plan }: Handover): string {
  const [account, links] = [accountOf(project), activeLinks(project, plan)];
  return [
    tableOf(usedTypes(project), 'types', [
      ['Device type', nameOf],
      [
        'Role',
        (type) =>
          `${type.gateway ? 'gateway, ' : ''}${(type.relays ?? DEFAULTS.relays) ? 'relays' : 'no relay'}`,
      ],
      ...account.types,
      ['Battery', describeBattery],
    ]),
    links.length === 0
      ? ''
      : tableOf(links, 'demands', [
          ['Link', (link) => linkName(project, link)],
          ['Length', (_, k) => formatDistance(plan.distanceM[k])],
          ...account.links,
          ['Offered traffic', (_, k) => formatRate(plan.fleet.offeredBps[k])],
          [
            'Path loss',
            (link) =>
              link.pathLossDb !== undefined ? 'measured' : MODELS[modelSettingsOf(project, link).model].name,
          ],
        ]),
  ].join('\n<br>\n');
}
