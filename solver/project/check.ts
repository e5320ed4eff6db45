import type { ModelSettings } from '../propagation/model';
import { MODELS } from '../propagation/models';
import { InputError, quoted } from '../text/input-error';
import { isInRange } from '../text/range';
import { formatCount } from '../text/units';
import { checkGroups, checkMesh } from './check-mesh';
import { checkModes, checkNbTrans, checkRadios } from './check-radios';
import { checkTalkGroups, checkTrack } from './check-teams';
import { LIMITS, RANGES } from './limits';
import { findById, indexById, nameOf, shareIndex, stopsOf } from './lookup';
import { movedIn } from './moves';
import { quickCheckOf } from './quick-check';
import { checkShape, checkUnique, isRecord, type KeyPath, missing, refuse } from './refusals';
import {
  accessOf,
  bandTypeSchema,
  type Device,
  deviceSchema,
  type DeviceType,
  type Flow,
  flowSchema,
  FORMAT,
  FORMAT_VERSION,
  headerSchema,
  type Link,
  linkSchema,
  modelSchema,
  type PlanFields,
  type Project,
  settingsSchema,
  sharedBandSchema,
} from './schema';
import { numberIn } from './shapes';
import { areaSchema, surveySchema } from './surroundings';

function checkHeader(value: unknown): void {
  if (!isRecord(value) || value.format !== FORMAT) {
    const found = isRecord(value) && 'format' in value ? `is ${quoted(value.format)}` : 'is missing';
    throw new InputError(`This is not a D2D Planner project: format ${found}, and must be "${FORMAT}".`);
  }
  const { version } = value;
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    const cause = `is ${version}, so a newer D2D Planner saved this file. This one reads up to version ${FORMAT_VERSION}`;
    refuse(['version'], `${cause}: update it to open the file`);
  }
  if (!isInRange(version, { min: 1, max: FORMAT_VERSION, whole: true }))
    refuse(['version'], `must be 1, 2 or ${FORMAT_VERSION}, not ${quoted(version)}`);
  checkShape(headerSchema, value);
}

/** What a model needs of its settings, beyond their shape. */
export function checkModel(settings: unknown, ...path: KeyPath): ModelSettings {
  checkShape(modelSchema, settings, ...path);
  const { model, exponent, environment } = settings;
  const { numbers, environments } = MODELS[model];
  if (numbers?.exponent && exponent === undefined)
    refuse([...path, 'exponent'], `is missing; ${model} needs one`);
  if (environments && environment !== undefined && !Object.hasOwn(environments, environment)) {
    refuse(
      [...path, 'environment'],
      `must be one of "${Object.keys(environments).join('", "')}" for ${model}, not ${quoted(environment)}`,
    );
  }
  return settings;
}

const BATTERY = { batteryMah: numberIn(RANGES.batteryMah), batteryVolts: numberIn(RANGES.batteryVolts) };

/** What a type needs beyond its shape: a battery unless it is on mains, and on a shared band the figures of its radio. */
export function checkType(type: DeviceType, isShared: boolean, ...path: KeyPath): void {
  if (isShared) checkShape<unknown>(bandTypeSchema, type, ...path);
  for (const key of ['batteryMah', 'batteryVolts'] as const)
    if (!type.mains) checkShape(BATTERY[key], type[key], ...path, key);
}

const NONE: readonly never[] = [];

function checkRounds(
  project: PlanFields,
  { scheme: id, maxRounds }: Pick<Link, 'scheme' | 'maxRounds'>,
  ...path: KeyPath
): void {
  if (id === undefined) refuse([...path, 'scheme'], 'is missing; it must be text');
  const scheme = findById(project.schemes ?? NONE, id);
  if (!scheme) refuse([...path, 'scheme'], missing(id, 'schemes'));
  if (maxRounds > scheme.g.length)
    refuse([...path, 'maxRounds'], `is ${maxRounds}, but scheme ${quoted(id)} has only ${scheme.g.length}`);
}

function checkFlow(flow: Flow, at: number, devices: ReadonlyMap<string, number>): void {
  const { via = [] } = flow;
  const stops = stopsOf(flow);
  stops.forEach((id, i) => {
    const field = (): KeyPath => [
      'flows',
      at,
      ...(i === 0 ? ['from'] : i > via.length ? ['to'] : ['via', i - 1]),
    ];
    if (!devices.has(id)) refuse(field(), missing(id, 'devices'));
    if (stops.indexOf(id) < i)
      refuse(field(), `is ${quoted(id)}, where the flow has been already, so it would run in a loop`);
  });
}

function checkReferences(project: PlanFields, previous?: PlanFields): void {
  for (const list of ['schemes', 'radios', 'deviceTypes', 'devices', 'links', 'flows', 'areas'] as const)
    checkUnique(project[list] ?? NONE, list);
  checkModel(project.propagation, 'propagation');
  project.schemes?.forEach(({ g, d }, i) => {
    if (g.length !== d.length) refuse(['schemes', i, 'd'], `has ${d.length} rounds, but g has ${g.length}`);
  });
  const isShared = accessOf(project) === 'shared';
  project.deviceTypes.forEach((type, i) => {
    const { minPowerDbm = -Infinity, maxPowerDbm = Infinity } = type;
    checkType(type, isShared, 'deviceTypes', i);
    if (minPowerDbm > maxPowerDbm)
      refuse(
        ['deviceTypes', i, 'minPowerDbm'],
        `is ${minPowerDbm}, which is above the maximum of ${maxPowerDbm}`,
      );
  });
  const { scheme, maxRounds = 1 } = project.linkDefaults ?? {};
  checkRadios(project);
  if (isShared && scheme !== undefined) checkRounds(project, { scheme, maxRounds }, 'linkDefaults');
  const types = indexById(project.deviceTypes);
  project.devices.forEach((device, i) => {
    const type = project.deviceTypes[types.get(device.type) ?? -1];
    if (!type) refuse(['devices', i, 'type'], missing(device.type, 'deviceTypes'));
    if (device.bearingDeg !== undefined && type.beamDeg === undefined)
      refuse(
        ['devices', i, 'bearingDeg'],
        `is ${device.bearingDeg}, but the device type ${quoted(type.id)} has no beamDeg, so its antenna cannot be aimed. Give the type a beamDeg, or remove the bearing`,
        `${nameOf(device)} cannot be aimed, because the antenna of a ${nameOf(type)} is omnidirectional. Give that type a beamwidth first.`,
      );
  });
  const devices = indexById(project.devices);
  // Most edits of a device change no link or flow, and no id that those name.
  const isKnown =
    previous?.links === project.links &&
    previous.flows === project.flows &&
    previous.schemes === project.schemes &&
    previous.band.access === project.band.access &&
    indexById(previous.devices) === devices;
  if (!isKnown) checkLinks(project, devices);
  if (!isKnown || previous.groups !== project.groups) {
    checkGroups(project);
    checkTalkGroups(project);
  }
  if (isShared)
    project.groups?.forEach((group, g) => {
      // Rounds beyond those of the default scheme are cut, as for any new link.
      if (group.scheme !== undefined) checkRounds(project, { maxRounds: 1, ...group }, 'groups', g);
    });
  checkMesh(project);
  if (!isShared) checkModes(project);
  checkNbTrans(project);
}

function checkLinks(project: PlanFields, devices: ReadonlyMap<string, number>): void {
  project.links.forEach((link, k) => {
    if (!devices.has(link.from)) refuse(['links', k, 'from'], missing(link.from, 'devices'));
    if (!devices.has(link.to)) refuse(['links', k, 'to'], missing(link.to, 'devices'));
    if (link.from === link.to)
      refuse(['links', k, 'to'], `is ${quoted(link.to)}, the device that the link starts from`);
    if (link.propagation) checkModel(link.propagation, 'links', k, 'propagation');
    if (accessOf(project) === 'shared') checkRounds(project, link, 'links', k);
  });
  project.flows?.forEach((flow, at) => checkFlow(flow, at, devices));
}

function checkPlan(value: unknown, previous?: PlanFields): void {
  if (isRecord(value) && isRecord(value.band) && (value.band.access ?? 'shared') === 'shared')
    checkShape<unknown>(sharedBandSchema, value);
  checkShape(settingsSchema, value);
  for (const [list, schema] of [
    ['devices', deviceSchema],
    ['links', linkSchema],
    ['flows', flowSchema],
    ['areas', areaSchema],
  ] as const) {
    const items: readonly unknown[] = value[list] ?? NONE;
    if (items.length > LIMITS[list]) {
      refuse(
        [list],
        `has ${formatCount(items.length)} entries; the limit is ${formatCount(LIMITS[list])} ${list}`,
        `That would make ${formatCount(items.length)} ${list}, and a plan holds at most ${formatCount(LIMITS[list])}.`,
      );
    }
    const known: readonly unknown[] = previous?.[list] ?? [];
    const passes = quickCheckOf(schema);
    for (let i = 0; i < items.length; i++) {
      const isKnown = i < known.length && items[i] === known[i];
      if (!isKnown && !passes(items[i])) checkShape<unknown>(schema, items[i], list, i);
    }
  }
  const plan = value as unknown as PlanFields;
  plan.devices.forEach((device, i) => device.track === previous?.devices[i]?.track || checkTrack(device, i));
  checkReferences(plan, previous);
}

function checkAlternatives({ alternatives = [] }: Project, previous?: Project): void {
  checkUnique(alternatives, 'alternatives');
  const open = alternatives.filter(({ plan }) => plan === undefined).length;
  if (alternatives.length > 0 && open !== 1)
    refuse(
      ['alternatives'],
      `must have exactly one entry without a plan, which is the open one, not ${open}`,
    );
  alternatives.forEach(({ plan }, i) => {
    if (plan === undefined || previous?.alternatives?.some((known) => known.plan === plan)) return;
    if (!isRecord(plan)) refuse(['alternatives', i, 'plan'], `must be an object, not ${quoted(plan)}`);
    try {
      checkPlan(plan, previous);
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`alternatives[${i}].plan.${error.message}`, { cause: error })
        : error;
    }
  });
}

/**
 * Returns `value` itself, unknown fields and all, or throws an `InputError` that names the field at fault.
 * Entries that it shares with the already checked `previous` are not looked at again.
 */
export function checkProject(value: unknown, previous?: Project): Project {
  checkHeader(value);
  const project = value as Project;
  const moved = previous && Array.isArray(project.devices) && movedIn(previous, project);
  if (moved) {
    for (let i = moved.indexOf(1); i >= 0; i = moved.indexOf(1, i + 1)) {
      const device: Device = project.devices[i];
      checkShape<unknown>(deviceSchema, device, 'devices', i);
      if (device.track !== previous.devices[i].track) checkTrack(device, i);
    }
    shareIndex(previous.devices, project.devices);
    return project;
  }
  checkPlan(value, previous);
  checkAlternatives(project, previous);
  if (project.survey !== undefined && project.survey !== previous?.survey)
    checkShape<unknown>(surveySchema, project.survey, 'survey');
  const { fromX, fromY, toX, toY } = project.sitePlan ?? { toX: NaN };
  if (fromX === toX && fromY === toY)
    refuse(['sitePlan', 'toX'], 'and toY must name another pixel than fromX and fromY');
  return project;
}
