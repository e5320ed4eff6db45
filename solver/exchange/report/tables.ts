import { acronym, criterionOf } from '../../allocation/criteria';
import type { Scenario } from '../../battery/outcomes';
import { acrossAlternatives } from '../../planning/alternatives';
import { activeFlows } from '../../planning/flows';
import { heightOf } from '../../planning/paths';
import { hasRequirements } from '../../planning/requirements';
import {
  activeDevices,
  activeLinks,
  type Plan,
  Planned,
  type SolvedResult,
  solvedResults,
} from '../../planning/results';
import { viewOf } from '../../presentation/access';
import type { AccountColumn } from '../../presentation/accounts';
import {
  ALTERNATIVE_FIGURES,
  alternativeKeys,
  summariseAlternative,
  summarisedUnder,
  unsolvedAlternative,
} from '../../presentation/alternative-summaries';
import { comparisonRows, WHICH_DEVICE } from '../../presentation/comparison';
import { deliveryText, flowDelivery } from '../../presentation/delivery';
import { DELIVERY, MAIN_CAUSE } from '../../presentation/delivery-figures';
import { energyRows } from '../../presentation/device-energy';
import { DEVICE_FIGURES } from '../../presentation/device-figures';
import { FLOW_FIGURES, SUBCARRIERS } from '../../presentation/figures';
import { describeStops, stopsFinder } from '../../presentation/flow-routes';
import { linkBudget } from '../../presentation/link-budget';
import { type SettingColumn, settingColumns } from '../../presentation/link-settings';
import {
  isLinkLeftOut,
  LEFT_OUT_WORDS,
  partWithLink,
  withWorkingPart,
  workingPart,
} from '../../presentation/rest';
import { deviceFigureText } from '../../presentation/shelf-life';
import { mainCauseText } from '../../presentation/simulation';
import { flowName, getById, linkName, nameOf } from '../../project/lookup';
import type { Device, DeviceType, Project } from '../../project/schema';
import { formatTraffic } from '../../text/traffic-text';
import { formatCount, formatDb, formatHertz } from '../../text/units';
import type { Handover } from '../formats/format';
import { table, tableOf } from './html';

/** Without a scenario, the figures that belong to none. */
export function comparisonTable(handover: Handover, scenario?: Scenario | 'all'): string {
  const { project, plan } = withWorkingPart(handover);
  const results = solvedResults(plan);
  const rows = comparisonRows(
    project,
    plan,
    (figure) => scenario === 'all' || figure.scenario === scenario,
    scenario === 'all',
  ).flatMap(({ figure, texts, isBest, devices }) => [
    [figure.label, ...texts.map((text, i) => (isBest[i] ? { best: text } : text))],
    ...(devices && (scenario !== 'all' || !figure.isOfFirstEmpty) ? [[WHICH_DEVICE, ...devices]] : []),
  ]);
  return table(['', ...results.map(({ criterion }) => acronym(criterion))], rows, 'together wraps even');
}

/** The colour and the name of each criterion that is solved. */
export function criteriaKey(plan: Plan): string {
  const keys = solvedResults(plan).map(
    ({ criterion }) =>
      `<span class="key"><i style="background:${criterionOf(criterion).colour}"></i>${acronym(criterion)}: ${criterionOf(criterion).name.toLowerCase()}</span>`,
  );
  return keys.join(' &ensp;');
}

export function alternativeTable({ project, plan, criterion }: Handover): string {
  const summaries = acrossAlternatives(summariseAlternative, unsolvedAlternative)(project, plan);
  const [keys, judged] = [alternativeKeys(project), hasRequirements(project)];
  const rows = summaries.map((summary) => {
    const { id, texts, outcomes, verdict, preset } = summary;
    const under = summarisedUnder(summary, criterion);
    const { plan: fields, ...named } = getById(project.alternatives ?? [], id);
    const { isSimulated, isAllocated } = viewOf(fields ?? project);
    const basis = `, under ${acronym(under)}${isSimulated && isAllocated ? ', before collisions' : ''}`;
    const name = `${nameOf(named)}${under === criterion ? '' : basis}`;
    const own = texts[under];
    if (preset && fields)
      return [
        name,
        {
          rest: 'A report simulates only the mesh that is open. The Alternatives tab has the figures of this one.',
        },
      ];
    return own
      ? [name, ...(judged ? [outcomes[under]?.text ?? ''] : []), ...keys.map((key) => own[key] ?? '')]
      : [name, { rest: verdict }];
  });
  return table(
    [
      'Alternative',
      ...(judged ? ['Requirements'] : []),
      ...keys.map((key) => ALTERNATIVE_FIGURES[key].label),
    ],
    rows,
    'together',
  );
}

export function settingsTable(handover: Handover, solved: SolvedResult): string {
  const { project, plan } = withWorkingPart(handover);
  const { links, rounding } = solved;
  let first = 1;
  const columns: Omit<SettingColumn, 'explanation'>[] = settingColumns(project, solved);
  if (rounding)
    columns[0] = {
      ...SUBCARRIERS,
      text: (_, k) => `${formatCount(first)}–${formatCount((first += rounding.counts[k]) - 1)}`,
    };
  const { channelHz } = viewOf(project);
  if (channelHz)
    columns.unshift({ label: 'Band', text: (_, k) => formatHertz(channelHz(project, links.share[k])) });
  return tableOf(activeLinks(project, plan), '', [
    ['Link', (link) => linkName(project, link)],
    ...columns.map(({ label, text }) => [label, text] as const),
  ]);
}

export function energyTable(handover: Handover, solved: SolvedResult): string {
  const { project, plan } = withWorkingPart(handover);
  const [header, ...rows] = energyRows(project, plan, solved);
  return table(header, rows, 'wraps');
}

function flowColumns(
  { requirements }: Project,
  solved: SolvedResult,
): { label: string; text(slot: number): string }[] {
  const [loss, delay] = (['loss', 'delayS'] as const).map((id) => ({
    label: FLOW_FIGURES[id].label,
    text: (slot: number) => FLOW_FIGURES[id].format(solved.flows[id][slot]),
  }));
  if (!solved.run) return [loss, delay];
  return [
    {
      label: DELIVERY.label,
      text: (slot) => deliveryText(flowDelivery(solved, slot), requirements?.delivered),
    },
    { label: MAIN_CAUSE.label, text: (slot) => mainCauseText(flowDelivery(solved, slot)) },
    delay,
  ];
}

/** `solved` is of the plan's working part. */
export function flowTable({ project, plan }: Handover, solved?: SolvedResult): string {
  const stopsOf = stopsFinder(project, plan);
  const part = workingPart(new Planned(project, plan));
  const figures = solved ? flowColumns(project, solved) : [];
  const rows = activeFlows(project, plan.traffic).map((flow, f) => {
    const slot = part.flowSlot(flow.id);
    return [
      flowName(project, flow),
      describeStops(stopsOf(f)),
      formatTraffic(flow),
      ...figures.map(({ text }) => (slot < 0 ? LEFT_OUT_WORDS : text(slot))),
    ];
  });
  return table(['Flow', 'Route', 'Traffic', ...figures.map(({ label }) => label)], rows, 'flows');
}

/** Headings, and the lines of the budget that each adds up. */
const BUDGET_COLUMNS: readonly [string, ...string[]][] = [
  ['Power, dBm', 'power'],
  ['Antennas', 'txGain', 'rxGain'],
  ['Cables', 'txCable', 'rxCable'],
  ['Off axis', 'txAim', 'rxAim'],
  ['Site loss', 'txSite', 'rxSite'],
  ['Path loss', 'loss'],
  ['Diffraction', 'diffraction'],
  ['Clutter, areas', 'clutter', 'obstacles'],
  ['Extra and fade', 'extra', 'fade'],
  ['Received, dBm', 'received'],
  ['Noise, dBm', 'noise', 'noiseFigure'],
  ['SNR', 'snr'],
  ['Lost in round 1', 'round1'],
  ['Sensitivity, dBm', 'sensitivity'],
  ['Above sensitivity', 'above'],
  ['Loss per attempt', 'failure'],
  ['Margin', 'margin'],
  ['Chance', 'chance'],
];

/** `solved` is of the plan's working part. A link that is left out of that is taken at full power. */
export function budgetTable({ project, plan }: Handover, solved?: SolvedResult): string {
  const [whole, links] = [new Planned(project, plan), activeLinks(project, plan)];
  const budgets = links.map((link) => {
    const part = partWithLink(whole, link.id);
    const own = isLinkLeftOut(whole, link.id) ? undefined : solved;
    return linkBudget(part.project, link, part.linkSlot(link.id), part.plan, own);
  });
  const columns = BUDGET_COLUMNS.filter(([, ...keys]) =>
    budgets.some((lines) => lines.some(({ key }) => keys.includes(key))),
  );
  const rows = budgets.map((lines, k) => [
    `${linkName(project, links[k])}${isLinkLeftOut(whole, links[k].id) ? ` (${LEFT_OUT_WORDS}, at full power)` : ''}`,
    ...columns.map(([, ...keys]) => {
      const own = lines.filter(({ key }) => keys.includes(key));
      if (own.length === 0 && isLinkLeftOut(whole, links[k].id)) return '';
      if (keys[0] === 'margin') return own[0].text.replace('lacks ', '-').replace(' dB', '');
      if (['round1', 'failure', 'chance'].includes(keys[0])) return own[0].text;
      const db = own.reduce((sum, { value }) => sum + value, 0);
      return formatDb(db, '').trim();
    }),
  ]);
  return table(['Link', ...columns.map(([heading]) => heading)], rows);
}

export function batteryTable(handover: Handover): string {
  const { project, plan } = withWorkingPart(handover);
  const results = solvedResults(plan);
  const typeOf = (device: Device): DeviceType => getById(project.deviceTypes, device.type);
  const className = `lives${results.length > 4 ? ' tight' : ''}${plan.fleet.shelfLifeS || plan.leftOut ? ' wraps' : ''}`;
  return tableOf(activeDevices(project, plan), className, [
    ['Device', nameOf],
    ['Type', (device) => nameOf(typeOf(device))],
    ['Position', ({ lat, lon }) => `${lat.toFixed(5)}, ${lon.toFixed(5)}`],
    ['Height', (device) => `${heightOf(device, typeOf(device))} m`],
    ...results.map(({ criterion, solved }): AccountColumn<Device> => [
      acronym(criterion),
      (_, i) => deviceFigureText(DEVICE_FIGURES.lifetimeS, solved, plan, i),
    ]),
  ]);
}
