// What a client needs. Every part has a bound on its length, so that the whole fits four pages whatever the network. A shift adds one.
import { acronym, criterionOf } from '../../allocation/criteria';
import { gainDbiOf } from '../../planning/antenna';
import { heightOf } from '../../planning/paths';
import { activeDevices, activeLinks, Planned, resultUnder } from '../../planning/results';
import { modeName, viewOf } from '../../presentation/access';
import { protocolFigures } from '../../presentation/protocol-figures';
import { type AccountColumn, accountOf } from '../../presentation/accounts';
import { antennaDetails } from '../../presentation/antennas';
import { describeGrowth } from '../../presentation/charts/growth-chart';
import { describeDelivery, networkDelivery } from '../../presentation/delivery';
import { DEVICE_FIGURES } from '../../presentation/device-figures';
import { PATH_FIGURES } from '../../presentation/figures';
import { inSentences } from '../../presentation/requirements-verdict';
import {
  LEFT_OUT_WORDS,
  partWithLink,
  underOnly,
  withWorkingPart,
  workingPart,
} from '../../presentation/rest';
import { deviceFigureText, withoutRemark } from '../../presentation/shelf-life';
import { describeLosses } from '../../presentation/simulation';
import { comparisonAsSet, leadingCriterion, requirementsVerdict, verdict } from '../../presentation/verdict';
import { type WeakDevice, weakestDevices, weakestLinks } from '../../presentation/weakest';
import { getById, linkName, type Named, nameOf } from '../../project/lookup';
import type { Device, Link, Project } from '../../project/schema';
import { hasTracks } from '../../project/tracks';
import { formatCount, formatDb, formatDbm, formatPercent, formatRate } from '../../text/units';
import type { Handover } from '../formats/format';
import { assumptionSummary, describeBattery } from './assumptions';
import { terrainCredits } from './credits';
import { gatewaySummary, relaySummary } from './gateways';
import { clipped, joined, list, paragraph, type Part, section, table, tableOf, theRest } from './html';
import { mapFigure } from './map-figure';
import { meshSummary } from './mesh-results';
import { shiftPage } from './shift-page';
import { warningList } from './warning-list';

/** With these, and with its tables free to break across pages, the summary keeps to four pages. */
const MOST = { types: 8, warnings: 6, remedies: 6 };
const LETTERS = { name: 32, warning: 420, remedy: 280, verdict: 700 };

const REST_CAPTION =
  'The plan is infeasible. Lives, loads and settings are those of the rest of the plan, without the traffic that is left out.';

export function withShortNames(project: Project): Project {
  const short = <Item extends Named>(items: readonly Item[], isNamed = true): Item[] =>
    items.map((item) => {
      const name = (isNamed ? nameOf(item) : (item.name ?? '')).replace(/\s+/g, ' ');
      return name.length > LETTERS.name ? { ...item, name: clipped(name, LETTERS.name) } : item;
    });
  const { devices, deviceTypes, links, flows } = project;
  return {
    ...project,
    devices: short(devices),
    deviceTypes: short(deviceTypes),
    links: short(links, false),
    flows: flows && short(flows, false),
  };
}

function deviceTable(handover: Handover, weakest: readonly WeakDevice[]): string {
  const { project, plan, criterion } = withWorkingPart(handover);
  const { lifetimeS, powerW } = DEVICE_FIGURES;
  const results = [...new Set([criterion, leadingCriterion(project, plan, criterion)])].flatMap((id) => {
    const solved = resultUnder(plan, id)?.solved;
    return solved ? { id, solved } : [];
  });
  const lives = results.map(({ id, solved }): AccountColumn<WeakDevice> => [
    `Life under ${acronym(id)}`,
    ({ slot }) => withoutRemark(deviceFigureText(lifetimeS, solved, plan, slot)),
  ]);
  const lowest: AccountColumn<WeakDevice> = [
    'Lowest charge',
    ({ lowestCharge }) => (Number.isNaN(lowestCharge) ? '' : formatPercent(lowestCharge)),
  ];
  const margin: AccountColumn<WeakDevice> = [
    'Lowest margin',
    ({ marginDb }) =>
      marginDb === -Infinity ? 'no route' : marginDb < Infinity ? PATH_FIGURES.marginDb.format(marginDb) : '',
  ];
  const draw: AccountColumn<WeakDevice> = [
    powerW.label,
    ({ slot }) => deviceFigureText(powerW, results[0].solved, plan, slot),
  ];
  const columns = [
    ...lives,
    ...(results.length > 0 && plan.fleet.solar ? [lowest] : []),
    handover.plan.shortfall || results.length === 0 ? margin : draw,
  ];
  return tableOf(weakest, 'ranks', [
    ['', (_, i) => String(i + 1)],
    ['Device', ({ device }) => nameOf(device)],
    ['Type', ({ device }) => nameOf(getById(project.deviceTypes, device.type))],
    ['Position', ({ device }) => `${device.lat.toFixed(5)}, ${device.lon.toFixed(5)}`],
    ...columns,
  ]);
}

function linkTable({ project, plan, criterion }: Handover): string {
  const [whole, links] = [new Planned(project, plan), activeLinks(project, plan)];
  const column = (
    heading: string,
    text: (part: Planned, k: number, link: Link) => string,
  ): AccountColumn<Link> => [
    heading,
    (link) => {
      const part = partWithLink(whole, link.id);
      return text(part, part.linkSlot(link.id), link);
    },
  ];
  const setting = column('Set to', (part, k, link) => {
    const solved = part.under(criterion)?.solved;
    if (!solved) return LEFT_OUT_WORDS;
    const indexes = protocolFigures(solved).map(({ brief, values }) => brief(values[k]));
    if (indexes.length > 0) return indexes.join(', ');
    return `${solved.packets ? `${clipped(modeName(project, link, solved, k), LETTERS.name)}, ` : ''}${formatDbm(solved.links.txPowerW[k])}`;
  });
  const weakest = weakestLinks(plan).map((k) => links[k]);
  return tableOf(weakest, '', [
    ['Link', (link) => linkName(project, link)],
    ...(['distanceM', 'marginDb', 'chance'] as const).map((id) =>
      column(PATH_FIGURES[id].label, (part, k) => PATH_FIGURES[id].format(part.plan[id][k])),
    ),
    column('Load', (part, k) => formatRate(part.plan.fleet.offeredBps[k])),
    ...(workingPart(whole).under(criterion)?.solved ? [setting] : []),
  ]);
}

/** Whether the plan does its job and what does not work, and then how it fares with the radios as they are set. */
function opening(handover: Handover): Part[] {
  const { project, plan, criterion } = withWorkingPart(handover);
  const solved = resultUnder(plan, criterion)?.solved;
  const fault = handover.plan.shortfall && verdict(handover.project, handover.plan);
  // The shift, which has its own page, is what the requirements are judged by.
  const outcome =
    plan.shortfall || handover.shift ? undefined : requirementsVerdict(project, plan, 'steady', criterion);
  const sentences = [
    plan.leftOut?.sentence,
    ...(fault ? inSentences(outcome) : []),
    !plan.shortfall && comparisonAsSet(project, plan, criterion),
    solved && viewOf(project).isAllocated && describeDelivery(project, plan, solved),
    solved && describeLosses(networkDelivery(project, plan, solved)),
    solved?.run?.growth && describeGrowth(project, solved.run.growth),
  ].filter(Boolean);
  return [
    fault && paragraph(clipped(fault, LETTERS.verdict), 'verdict infeasible'),
    !fault &&
      outcome &&
      paragraph(
        inSentences(outcome).join(' '),
        outcome.outcome === 'missed' ? 'verdict infeasible' : 'verdict',
      ),
    sentences.length > 0 && paragraph(sentences.join(' '), fault || outcome ? '' : 'verdict'),
  ];
}

function equipment({ project, plan }: Handover): string {
  const byType = new Map<string, Device[]>();
  for (const device of activeDevices(project, plan))
    if (!byType.get(device.type)?.push(device)) byType.set(device.type, [device]);
  const rows = [...byType]
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, MOST.types)
    .map(([id, devices]) => {
      const type = getById(project.deviceTypes, id);
      const { radio, idle } = accountOf(project);
      const heightsM = Float64Array.from(devices, (device) => heightOf(device, type)).sort();
      const span = new Set(
        [heightsM[0], heightsM[devices.length - 1]].map((metres) => Number(metres.toFixed(1))),
      );
      return [
        nameOf(type),
        formatCount(devices.length),
        clipped(radio(type), LETTERS.name),
        `${formatDb(gainDbiOf(type), 'dBi')} at ${[...span].join(' to ')} m${antennaDetails(type)}`,
        idle(type),
        describeBattery(type),
      ];
    });
  return joined([
    rows.length > 0 &&
      table(['Type', 'Count', 'Radio', 'Antenna', 'Idle', 'Power supply'], rows, 'words equipment'),
    theRest(byType.size, MOST.types, 'type'),
  ]);
}

export function summary(whole: Handover): string {
  const handover = { ...whole, project: withShortNames(whole.project) };
  const { project, plan, criterion, remedies } = handover;
  const part = withWorkingPart(handover).plan;
  const solved = resultUnder(part, criterion)?.solved;
  const weakest = weakestDevices(project, plan, solved, part);
  // What is wrong under a criterion that is not used is no concern of the client's.
  const warnings = warningList({ ...handover, plan: underOnly(plan, criterion) }, 3);
  const names = plan.results.map(
    ({ criterion: id }) => `${acronym(id)}: ${criterionOf(id).name.toLowerCase()}`,
  );
  const { isAllocated } = viewOf(project);
  const map = mapFigure(
    handover,
    weakest.map(({ device }) => device),
  );
  const { shift } = handover;
  const credits = terrainCredits(project);
  // The credits take less room than the longest warning, so one warning fewer keeps the page limit.
  const mostWarnings = MOST.warnings - (credits ? 1 : 0);
  return joined([
    shift && `<section class="shift">${shiftPage({ ...handover, shift }, map)}</section>`,
    (shift || hasTracks(project)) &&
      section(
        2,
        'At the start of the shift',
        paragraph(
          `${shift ? 'All that follows is' : 'The shift could not be played, so this report is'} of the plan as it starts, with its draw kept up until the batteries are empty.`,
          'caption',
        ),
      ),
    ...opening(handover),
    solved &&
      isAllocated &&
      !shift &&
      paragraph(`A criterion is a way to set the radios. ${names.join('; ')}.`, 'caption'),
    !shift && map,
    remedies &&
      section(
        2,
        remedies.heading,
        remedies.reason && paragraph(remedies.reason),
        list(remedies.lines.slice(0, MOST.remedies).map((line) => clipped(line, LETTERS.remedy))),
      ),
    ...(solved && !isAllocated ? meshSummary(handover, solved) : []),
    weakest.length > 0 &&
      section(
        2,
        'Weakest devices',
        part.leftOut && paragraph(REST_CAPTION, 'caption'),
        deviceTable(handover, weakest),
      ),
    plan.marginDb.length > 0 &&
      section(
        2,
        'Weakest links',
        paragraph(
          'The margin is the extra loss that a link could tolerate at full power, beyond any fade margin. Its chance of working also assumes full power, so a lower setting may have to be raised on site.',
          'caption',
        ),
        linkTable(handover),
      ),
    gatewaySummary(project),
    relaySummary(project),
    section(2, 'Equipment', equipment(handover)),
    section(
      2,
      'Warnings',
      warnings.length > 0
        ? list(
            warnings
              .slice(0, mostWarnings)
              .map((text) => clipped(text.replaceAll('\n', ' '), LETTERS.warning)),
          )
        : paragraph('None.'),
      theRest(warnings.length, mostWarnings, 'warning'),
    ),
    assumptionSummary(handover),
    credits,
  ]);
}
