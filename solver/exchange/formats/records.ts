// Devices, links and flows as flat records: the file's own fields, the definitions that they refer to, and their results.
import type { CriterionId } from '../../allocation/criteria';
import { isPresetId, modeIdOf } from '../../allocation/criteria/presets';
import { energyUsesW, USES } from '../../planning/energy';
import { type SolvedResult, solvedResults } from '../../planning/results';
import { viewOf } from '../../presentation/access';
import { deviceDelivery, LOSS_CAUSES } from '../../presentation/delivery';
import { LINK_FIGURE_IDS } from '../../presentation/figures';
import { describeStops, MOST_SHOWN_HOPS, stopsFinder } from '../../presentation/flow-routes';
import { formsOf } from '../../presentation/forms';
import { protocolFigures } from '../../presentation/protocol-figures';
import { LEFT_OUT, type ShownPlan, withWorkingPart } from '../../presentation/rest';
import { deviceFigureValue } from '../../presentation/shelf-life';
import { linkWarnings } from '../../presentation/warnings';
import { withOwnVia } from '../../project/automatic';
import { getById, nameOf } from '../../project/lookup';
import { hopLimitOf, meshModeOf } from '../../project/mesh';
import {
  type Device,
  isAutomatic,
  isLorawan,
  isMeshtastic,
  type Project,
  type Track,
} from '../../project/schema';
import { hasTalk } from '../../project/talk';
import { isTracked } from '../../project/tracks';
import { groupCells, groupNames } from '../../tables/group-cells';
import {
  AUTOMATIC_KEY,
  cellOf,
  DEVICE_KEYS,
  FLOW_KEYS,
  LINK_KEYS,
  MESH_DEVICE_KEYS,
  MESH_FLOW_KEYS,
  NEWER_DEVICE_KEYS,
  NEWER_FLOW_KEYS,
  NEWER_LINK_KEYS,
  TALK_FLOW_KEYS,
  TALK_KEY,
} from '../../tables/own-cells';
import { DETAIL_ROLES, NEWER_TYPE_KEYS } from '../../tables/roles';
import { RECORD, TRACK_RECORD } from '../../tables/table';
import type { CellValue } from '../../text/delimited';
import { isoMoment } from '../../text/moments';
import { orEndless } from '../../text/units';
import type { Handover } from './format';

export type Fields = Record<string, CellValue>;

/** What a record calls the device of that id. */
type Naming = (id: string) => string;
const byId: Naming = (id) => id;

const BAND_TYPE_KEYS = [
  'amplifierEfficiency',
  'txCircuitW',
  'rxCircuitW',
  'noiseFigureDb',
  'powerSharing',
  'minPowerDbm',
] as const;

function details(prefix: 'type' | 'scheme', item: object, unused: readonly string[] = []): Fields {
  const roles = DETAIL_ROLES.filter(
    (role) => role.startsWith(`${prefix}.`) && !unused.includes(role.slice(prefix.length + 1)),
  );
  return Object.fromEntries(
    roles.map((role) => [role, cellOf((item as Fields)[role.slice(prefix.length + 1)])]),
  );
}

/** All of `keys` if they `apply` to this kind of plan, and otherwise those that some item has. */
function keysInUse<Item, Key extends keyof Item>(
  apply: boolean,
  keys: readonly Key[],
  items: readonly Item[] = [],
): Key[] {
  return keys.filter((key) => apply || items.some((item) => item[key] !== undefined));
}

/** On the records of a plan with a rest: `all` or `some`, where that much of an item's traffic is not in the results. */
const LEFT_OUT_KEY = 'path.leftOut';
const LEFT_OUT_CELLS = {
  [LEFT_OUT.none]: undefined,
  [LEFT_OUT.some]: 'some',
  [LEFT_OUT.all]: 'all',
} as Fields;

/** On the records whose results are a simulation's: how long that was. */
const SIMULATED_KEY = 'simulatedS';

/** What a whole mesh is set to. */
const bandFields = (project: Project): Fields =>
  isMeshtastic(project)
    ? {
        'band.region': project.band.region,
        'band.preset': meshModeOf(project)?.id,
        'band.hopLimit': hopLimitOf(project),
      }
    : {};

const prefixOf = (id: CriterionId): string => (isPresetId(id) ? `preset.${modeIdOf(id)}` : id);

/** Those of an infeasible plan's rest have keys of their own, such as `mpee.rest.lifetimeS`. */
function resultsOf(handover: Handover): {
  part: ShownPlan;
  results: { prefix: string; solved: SolvedResult }[];
} {
  const part = withWorkingPart(handover).plan;
  const results = solvedResults(part).map(({ criterion, solved }) => ({
    prefix: part.leftOut ? `${criterion}.rest` : prefixOf(criterion),
    solved,
  }));
  return { part, results };
}

export function deviceRecords(handover: Handover): Fields[] {
  const { project, plan } = handover;
  const { part, results } = resultsOf(handover);
  const [{ hasRadios }, view] = [formsOf(project), viewOf(project)];
  const unused = [...NEWER_TYPE_KEYS, ...(hasRadios ? BAND_TYPE_KEYS : [])].filter(
    (key) => (!hasRadios && key === 'radio') || project.deviceTypes.every((type) => type[key] === undefined),
  );
  const types = new Map(project.deviceTypes.map((type) => [type.id, details('type', type, unused)]));
  const keys = [
    ...DEVICE_KEYS,
    ...keysInUse(false, NEWER_DEVICE_KEYS, project.devices),
    ...keysInUse(isMeshtastic(project), MESH_DEVICE_KEYS, project.devices),
  ];
  const [groups, band] = [groupCells(project.groups), bandFields(project)];
  const working = withWorkingPart(handover).project;
  const figures = Object.entries(view.deviceFigures);
  const columns = results.flatMap(({ prefix, solved }) => {
    const { run } = solved;
    const usesW = view.charts.includes('energy') ? energyUsesW(project, part, solved) : undefined;
    return [
      ...figures.map(
        ([key, figure]) =>
          [`${prefix}.${key}`, (i: number) => deviceFigureValue(figure, solved, part, i)] as const,
      ),
      ...(usesW ? USES.map((use) => [`${prefix}.${use}W`, (i: number) => usesW[use][i]] as const) : []),
      ...(run
        ? ([
            [`${prefix}.delivery`, (i: number) => deviceDelivery(working, part, solved, i)?.part],
            [`${prefix}.channelUse`, (i: number) => run.devices.channelUse[i]],
            [`${prefix}.${SIMULATED_KEY}`, () => run.durationS],
          ] as const)
        : []),
    ];
  });
  return project.devices.map((device, at) => {
    const record: Fields = { [RECORD]: 'device' };
    for (const key of keys) record[key] = device[key];
    if (isMeshtastic(project) || groups.size > 0) record.groups = groups.get(device.id);
    const slot = plan.deviceSlots[at];
    if (part.leftOut) record[LEFT_OUT_KEY] = LEFT_OUT_CELLS[part.leftOut.devices[slot]];
    for (const [key, valueOf] of columns) record[key] = orEndless(valueOf(slot));
    return Object.assign(record, types.get(device.type), band);
  });
}

export function linkRecords(handover: Handover, named: Naming = byId): Fields[] {
  const { project, plan } = handover;
  const { part, results } = resultsOf(handover);
  const [{ hasSchemes }, groups] = [formsOf(project), groupNames(project.groups)];
  const keys = [
    ...LINK_KEYS.map((key) => (key === 'scheme' && !hasSchemes ? 'mode' : key)),
    ...keysInUse(isLorawan(project), NEWER_LINK_KEYS, project.links),
  ];
  return project.links.map((link, at) => {
    const k = plan.linkSlots[at];
    const record: Fields = { [RECORD]: 'link' };
    for (const key of keys) record[key] = link[key];
    [record.from, record.to] = [link.from, link.to].map(named);
    const [paths, slot] = k < 0 ? [plan.idle, plan.idle.slots[at]] : [plan, k];
    for (const key of ['distanceM', 'pathLossDb'] as const) record[`path.${key}`] = paths[key][slot];
    if (plan.marginDb[k] > -Infinity) record['path.marginDb'] = plan.marginDb[k];
    record['path.chance'] = plan.chance[k];
    record['path.warnings'] =
      linkWarnings(project, link, paths.warningBits[slot] ?? 0).join(' ') || undefined;
    if (isAutomatic(project)) record[AUTOMATIC_KEY] = link.automatic;
    if (hasTalk(project)) record[TALK_KEY] = link.talk && groups.get(link.talk.group);
    record['path.state'] = k >= 0 ? 'active' : slot >= 0 ? 'idle' : 'off';
    record['path.loadBps'] = plan.fleet.offeredBps[k];
    const own = part.linkSlots[at];
    if (part.leftOut)
      record[LEFT_OUT_KEY] =
        part.fleet.offeredBps[own] === plan.fleet.offeredBps[k] ? undefined : own < 0 ? 'all' : 'some';
    // A mesh's links only give the loss of a path.
    for (const { prefix, solved } of isMeshtastic(project) ? [] : results) {
      for (const key of LINK_FIGURE_IDS) record[`${prefix}.${key}`] = solved.links[key][own];
      if (solved.rounding) record[`${prefix}.subcarriers`] = solved.rounding.counts[own];
      if (!solved.packets) continue;
      const { modeIds, mode, txPowerDbm, marginDb } = solved.packets;
      record[`${prefix}.mode`] = modeIds[mode[own]];
      record[`${prefix}.txPowerDbm`] = txPowerDbm[own];
      record[`${prefix}.marginDb`] = marginDb[own];
      for (const { key, values } of protocolFigures(solved))
        record[`${prefix}.${key}`] = Number.isNaN(values[own]) ? undefined : values[own];
    }
    const scheme = hasSchemes && details('scheme', getById(project.schemes ?? [], link.scheme as string));
    return Object.assign(record, scheme, {
      propagation: cellOf(link.propagation),
    });
  });
}

/** `line` runs along the flow's route, and is empty if there is none to draw. */
export function flowRecords(handover: Handover, named: Naming = byId): { record: Fields; line: Device[] }[] {
  const { project, plan } = handover;
  const { part, results } = resultsOf(handover);
  const stopsOf = stopsFinder(project, plan);
  const [isMesh, groups] = [isMeshtastic(project), groupNames(project.groups)];
  const keys = [
    ...FLOW_KEYS,
    ...keysInUse(isLorawan(project) || isMesh, NEWER_FLOW_KEYS, project.flows),
    ...keysInUse(isMesh, MESH_FLOW_KEYS, project.flows),
    ...keysInUse(hasTalk(project), TALK_FLOW_KEYS, project.flows),
  ];
  return (project.flows ?? []).map(withOwnVia).map((flow, at) => {
    const f = plan.traffic.flowSlots[at];
    const stops = f < 0 ? undefined : stopsOf(f);
    const record: Fields = { [RECORD]: 'flow' };
    for (const key of keys) record[key] = flow[key];
    [record.from, record.to] = [named(flow.from), flow.to && named(flow.to)];
    record.via = cellOf(flow.via?.map(named));
    if (flow.group !== undefined) record.group = groups.get(flow.group);
    if (!isMesh) {
      record['path.route'] = f < 0 ? undefined : describeStops(stops);
      record['path.hops'] = stops && Math.max(0, stops.length - 1);
    }
    const own = part.traffic.flowSlots[at];
    if (part.leftOut) record[LEFT_OUT_KEY] = f >= 0 && own < 0 ? 'all' : undefined;
    for (const { prefix, solved } of results) {
      for (const [key, values] of Object.entries(solved.flows)) record[`${prefix}.${key}`] = values[own];
      if (!solved.run) continue;
      if (isMesh) record[`${prefix}.reach`] = 1 - solved.flows.loss[own];
      const { sent, delivered, lost } = solved.run.flows;
      [record[`${prefix}.sent`], record[`${prefix}.delivered`]] = [sent[own], delivered[own]];
      for (const cause of LOSS_CAUSES) record[`${prefix}.lost.${cause}`] = lost[cause][own];
      record[`${prefix}.${SIMULATED_KEY}`] = solved.run.durationS;
    }
    // A flow to a talk group ends at no one place.
    const isDrawn = stops && stops.length <= MOST_SHOWN_HOPS + 1 && flow.group === undefined;
    return { record, line: isDrawn ? (stops as Device[]) : [] };
  });
}

/** A line needs two points. A shift has no date, so its times count from the start of 1970. */
export function trackRecords({
  devices,
}: Project): { record: Fields & { name: string }; track: Track; times: string[] }[] {
  return devices.filter(isTracked).map((device) => {
    const track = device.track.length > 1 ? device.track : [...device.track, ...device.track];
    return {
      record: { [RECORD]: TRACK_RECORD, id: device.id, name: nameOf(device) },
      track,
      times: track.map(([timeS]) => isoMoment(timeS)),
    };
  });
}

/** Under a row of headings. `records` of one kind all have the same keys. */
export function asRows(...kinds: readonly (readonly Fields[])[]): CellValue[][] {
  const keys = [
    ...new Set(
      [RECORD, 'id', 'name', 'lat', 'lon', 'from', 'to']
        .filter((key) => kinds.length > 1 || key in (kinds[0][0] ?? { [RECORD]: 0 }))
        .concat(kinds.flatMap((records) => Object.keys(records[0] ?? {}))),
    ),
  ];
  return [keys, ...kinds.flat().map((record) => keys.map((key) => record[key]))];
}
