// The report's account of what went in, in a few rows. The tables of `inputs.ts` give the details.
import { DEFAULT_MGO_SLACK } from '../../allocation/problem';
import { activeFlows } from '../../planning/flows';
import { activeDevices, activeLinks } from '../../planning/results';
import { describeRequirements } from '../../presentation/requirement-words';
import { accountOf, type AccountRow } from '../../presentation/accounts';
import { CAUTIOUS_SUN_NOTE, formatDate } from '../../presentation/energy';
import { formsOf } from '../../presentation/forms';
import { withOwnVia } from '../../project/automatic';
import { cellOf } from '../../project/catalogue/cells';
import { getById, isOn, nameOf, ownBps, radioOf } from '../../project/lookup';
import { DEFAULTS, type DeviceType, isAutomatic, type Project } from '../../project/schema';
import { hasTalk } from '../../project/talk';
import { isTracked, timingOf } from '../../project/tracks';
import { quoted } from '../../text/input-error';
import { formatTraffic } from '../../text/traffic-text';
import {
  formatCount,
  formatDb,
  formatDuration,
  formatLimit,
  formatLoss,
  formatRate,
  formatWatts,
  listSome,
  plural,
} from '../../text/units';
import type { Handover } from '../formats/format';
import { describeSpan, listTally, sentences } from '../../text/amounts';
import { groundRows } from './ground-rows';
import { clipped, section, table, theRest } from './html';

const MOST_SOURCES = 5;
const LETTERS = { label: 32, text: 300 };

export function usedTypes({ devices, deviceTypes }: Project): DeviceType[] {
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

function describeTraffic({ project, plan }: Handover): string {
  const ownLoads = activeLinks(project, plan).filter((link) => ownBps(link) > 0);
  const amounts = [
    ...activeFlows(project, plan.traffic).map(
      (flow) =>
        `flow\n${formatTraffic(flow)}${(flow.activity ?? 1) < 1 ? ` for ${formatLimit(flow.activity ?? 1)} of the time` : ''}`,
    ),
    ...ownLoads.map((link) => `link\n${formatRate(ownBps(link))}`),
  ];
  const random = activeFlows(project, plan.traffic).filter(({ timing }) => timing === 'random').length;
  const describe = (key: string, times: number): string => {
    const [noun, amount] = key.split('\n');
    return `${plural(times, noun)} of ${amount}`;
  };
  return sentences(
    listTally(amounts, describe, 4).replace(/ more$/, ' more amounts') || 'None',
    random > 0 &&
      formsOf(project).hasRadios &&
      `${plural(random, 'flow sends', 'flows send')} at random (Poisson) times, and any others periodically`,
    // A shared band's messages have a row of their own.
    ownLoads.length > 0 &&
      formsOf(project).hasRadios &&
      `A link’s own traffic goes in messages of ${plural(plan.fleet.messageBits, 'bit')}`,
  );
}

function describeTalk({ project }: Handover): string | false {
  const groups = hasTalk(project) ? (project.groups ?? []) : [];
  const repeated = groups.filter(({ repeater }) => repeater !== undefined).length;
  return (
    groups.length > 0 &&
    sentences(
      `${plural(groups.length, 'group')}, ${repeated > 0 ? `${formatCount(repeated)} of them through a repeater` : 'without a repeater'}`,
      'One member talks at a time, at the power that the weakest pair needs',
    )
  );
}

function describeShift({ project }: Handover): string | undefined {
  const [timing, moving] = [timingOf(project), project.devices.filter(isOn).filter(isTracked).length];
  return (
    timing &&
    sentences(
      `It lasts ${formatDuration(timing.durationS)}, in steps of ${formatDuration(timing.stepS)}`,
      moving > 0 &&
        `${plural(moving, 'device follows its track', 'devices follow their tracks')}, straight from point to point`,
      'Each step is planned afresh, at no cost in time or energy',
    )
  );
}

function describeRoutes({ project, plan }: Handover): string | false {
  const flows = activeFlows(project, plan.traffic);
  const pinned = flows.filter((flow) => withOwnVia(flow).via).length;
  return (
    flows.length > 0 &&
    formsOf(project).hasRoutes &&
    sentences(
      isAutomatic(project) && 'Links are automatic, so a route may use any hop that is within reach',
      pinned && `${plural(pinned, 'route is', 'routes are')} set under Via`,
      'Unless Via sets it, a route has the fewest hops, and then the lowest loss. Packets that are lost upstream still count as load. A delay is airtime, to which only a simulation of packet radios adds waits',
    )
  );
}

function describeLinks({ project, plan }: Handover): string | false {
  const links = activeLinks(project, plan);
  const { hasRadios } = formsOf(project);
  /** Of the links that have the setting. */
  const setting = (
    name: string,
    values: (number | undefined)[],
    format: (value: number) => string,
  ): string | 0 => {
    const given = values.filter((value) => value !== undefined);
    const where = given.length < links.length ? ` on ${plural(given.length, 'link')}` : '';
    return given.length && `${name} of ${describeSpan(given, format)}${where}`;
  };
  const fixedModes = hasRadios ? links.filter(({ mode }) => mode !== undefined).length : 0;
  return (
    links.length > 0 &&
    [
      accountOf(project).describeRounds(
        describeSpan(
          links.map(({ maxRounds }) => maxRounds),
          String,
        ),
        links,
      ),
      setting(
        'a loss target',
        links.map(({ maxLoss }) => maxLoss ?? (hasRadios ? DEFAULTS.maxLoss : undefined)),
        formatLoss,
      ),
      setting(
        'a minimum goodput',
        links.map(({ minGoodputBps }) => minGoodputBps),
        formatRate,
      ),
      setting(
        'a maximum power',
        links.map(({ maxPowerDbm }) => maxPowerDbm),
        (dbm) => formatDb(dbm, 'dBm'),
      ),
      setting(
        'a weight',
        links.map(({ weight }) => (weight === DEFAULTS.weight ? undefined : weight)),
        String,
      ),
      fixedModes && `a fixed mode on ${plural(fixedModes, 'link')}`,
    ]
      .filter(Boolean)
      .join('; ')
  );
}

function describeSchemes({ project, plan }: Handover): string | false {
  const { schemes = [] } = project;
  return (
    formsOf(project).hasSchemes &&
    listTally(
      activeLinks(project, plan).map(({ scheme }) => scheme as string),
      (id, count) => `${nameOf(getById(schemes, id))} on ${plural(count, 'link')}`,
    )
  );
}

function describeBatteries({ project, plan }: Handover): string {
  const onBatteries = activeDevices(project, plan).filter((_, i) => plan.fleet.energyJ[i] < Infinity);
  const charges = onBatteries.flatMap(({ charge = DEFAULTS.charge }) => (charge < 1 ? charge : []));
  const shelfYears = usedTypes(project).flatMap(
    ({ mains, shelfLifeYears }) => (!mains && shelfLifeYears) || [],
  );
  return sentences(
    charges.length > 0
      ? `${plural(charges.length, 'battery starts', 'batteries start')} at ${describeSpan(charges, formatLimit)}${charges.length < onBatteries.length ? ', and the others full' : ''}`
      : 'All batteries start full',
    'Capacity does not depend on load, age or temperature, apart from a type’s usable capacity and self-discharge',
    shelfYears.length &&
      `No battery life is counted beyond a shelf life of ${describeSpan(shelfYears, String)} y`,
  );
}

function describeSun({ project, plan }: Handover): string | undefined {
  if (!plan.fleet.solar) return undefined;
  const { sunKwhPerM2Day, start, dark } = plan.fleet.solar.climate;
  const panels = usedTypes(project).flatMap(({ mains, solar }) => (!mains && solar) || []);
  const span = (key: keyof (typeof panels)[number], format: (value: number) => string): string =>
    describeSpan(
      panels.map((panel) => panel[key]),
      format,
    );
  const degrees = (value: number): string => `${value}°`;
  return sentences(
    sunKwhPerM2Day
      ? `${sunKwhPerM2Day.join(', ')} kWh/m² a day, starting with January`
      : CAUTIOUS_SUN_NOTE.slice(0, -1),
    `The first day is ${formatDate(start)}, and every day has its month’s mean sun`,
    dark &&
      `The exception is a dark spell of ${plural(dark.days, 'day')} in each year, ${dark.from ? `from ${formatDate(`2027-${dark.from}`).replace(' 2027', '')} on` : 'in the middle of the darkest month'}, with ${formatLimit(dark.sun)} of that sun`,
    `Panels tilt ${span('tiltDeg', degrees)}, face ${span('azimuthDeg', degrees)} and deliver ${span('efficiency', formatLimit)} of their rating`,
  );
}

/** Each setting is stated where it has shaped a result. */
function describeSolver({ project, plan }: Handover): string {
  const { mgoSlack = DEFAULT_MGO_SLACK, timeLimitS = DEFAULTS.timeLimitS } = project.solver ?? {};
  const { results } = plan;
  if (formsOf(project).solver.length === 0) return '';
  return formsOf(project).hasRadios
    ? sentences(
        (project.solver?.timeLimitS !== undefined ||
          results.some(({ status }) => status === 'approximate')) &&
          `A criterion’s search ends after ${timeLimitS} s, with the best settings that it has found`,
      )
    : sentences(
        results.some(({ criterion }) => criterion === 'mgo') &&
          `MGO may give up ${formatLimit(mgoSlack)} of the lowest peak rate to share the band evenly`,
      );
}

function describeOmitted({ project, plan }: Handover): string {
  const { importLosses: imports = [] } = project;
  const first = imports.at(0)?.losses.at(0);
  const off = project.devices.length - plan.fleet.energyJ.length;
  return sentences(
    off && `${plural(off, 'device is', 'devices are')} switched off`,
    imports.length &&
      listSome(imports, ({ name, outcome }) => `The import of ${quoted(name)} read ${outcome}`),
    first && `The first omission is ${first.where}: ${first.reason.replace(/\.$/, '')}`,
  );
}

/** Where the figures of the radios and the types come from. */
export function sourceRows(project: Project): AccountRow[] {
  const types = usedTypes(project);
  const radios = formsOf(project).hasRadios ? new Set(types.map((type) => radioOf(project, type))) : [];
  return [...types, ...radios].flatMap((item) => (item.source ? [[nameOf(item), item.source] as const] : []));
}

export function settingRows(handover: Handover): AccountRow[] {
  const account = accountOf(handover.project);
  const rows: (readonly [string, string | false | undefined])[] = [
    ['Omitted', describeOmitted(handover)],
    ['Requirements', describeRequirements(handover.project)],
    ['Band', account.band],
    ...groundRows(handover),
    ['Traffic', describeTraffic(handover)],
    ['Talk groups', describeTalk(handover)],
    ['Shift', describeShift(handover)],
    ['Links', describeLinks(handover)],
    ['Schemes', describeSchemes(handover)],
    ...account.rows,
    ['Flows', describeRoutes(handover)],
    ['Batteries', describeBatteries(handover)],
    ['Sun', describeSun(handover)],
    ['Solver', describeSolver(handover)],
  ];
  return rows.filter((row): row is AccountRow => Boolean(row[1]));
}

/** The rows that the summary has no room for in full. */
export const longRows = (handover: Handover): AccountRow[] =>
  settingRows(handover).filter(([, text]) => text.length > LETTERS.text);

export function assumptionSummary(handover: Handover): string {
  const sources = sourceRows(handover.project);
  const rows = [...settingRows(handover), ...sources.slice(0, MOST_SOURCES)].map(([label, text]) => [
    clipped(label, LETTERS.label),
    clipped(text, LETTERS.text),
  ]);
  return section(
    2,
    'Assumptions',
    table([], rows, 'words assumed'),
    theRest(sources.length, MOST_SOURCES, 'source'),
  );
}
