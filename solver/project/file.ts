import { checkFileSize, decodeText } from '../text/encoding';
import { InputError } from '../text/input-error';
import { asStored } from './automatic';
import { checkProject } from './check';
import { parseJson, stringifyByLine } from './json';
import { isAutomatic, type PlanFields, type Project } from './schema';

/** Throws an `InputError` that names the field and the cause. */
export function readProject(bytes: Uint8Array): Project {
  const text = decodeText(bytes);
  if (/^\s*(<|PK\W|[^{[\n]*[,;\t].*\r?\n)/.test(text.slice(0, 1000)) && !/^\s*[{[]/.test(text))
    throw new InputError(
      'This is not a project file. If it is a workbook, or a list of sites or links, import it.',
    );
  return checkProject(parseJson(text));
}

/** What a device type of version 1 cannot say. */
const NEW_OF_TYPES = [
  'minPowerDbm',
  'usable',
  'selfDischargePerYear',
  'shelfLifeYears',
  'solar',
  'schemes',
] as const;

const NEW_MODELS = ['delta-bullington', 'okumura-hata'];

function needsVersion2(plan: PlanFields): boolean {
  const {
    band,
    propagation,
    climate,
    flows = [],
    areas = [],
    linkDefaults,
    deviceTypes,
    devices,
    links,
  } = plan;
  return (
    [propagation, ...links.map((link) => link.propagation)].some(
      (own) => own && NEW_MODELS.includes(own.model),
    ) ||
    (propagation.clutter ?? propagation.spreadDb) !== undefined ||
    areas.length > 0 ||
    devices.some(({ clutter }) => clutter) ||
    band.access === 'packet' ||
    climate !== undefined ||
    flows.length > 0 ||
    linkDefaults !== undefined ||
    deviceTypes.some(
      (type) =>
        type.powerSharing === 'pooled' ||
        NEW_OF_TYPES.some((key) => type[key] !== undefined) ||
        type.batteryMah === undefined ||
        type.batteryVolts === undefined ||
        type.gateway ||
        type.relays === false,
    ) ||
    links.some(
      ({ minGoodputBps, maxLoss, locked }) => minGoodputBps === undefined || maxLoss !== undefined || locked,
    )
  );
}

function needsVersion3(plan: PlanFields): boolean {
  return (
    isAutomatic(plan) ||
    plan.band.protocol !== undefined ||
    (plan.climate?.darkDays ?? plan.climate?.darkFrom ?? plan.climate?.darkSun) !== undefined ||
    [plan.linkDefaults, ...plan.links].some((link) => link?.confirmed !== undefined) ||
    (plan.band.preset ?? plan.band.hopLimit ?? plan.groups?.at(0) ?? plan.operation) !== undefined ||
    (plan.flows ?? []).some(
      ({ timing, holdAbove, packet, activity }) => (timing ?? holdAbove ?? packet ?? activity) !== undefined,
    ) ||
    plan.devices.some(
      ({ lossDb, bearingDeg, role, txPowerDbm, track }) =>
        (lossDb ?? bearingDeg ?? role ?? txPowerDbm ?? track) !== undefined,
    ) ||
    plan.deviceTypes.some(
      ({ cableLossDb, beamDeg, frontToBackDb, demodulators, rxAlwaysOn }) =>
        (cableLossDb ?? beamDeg ?? frontToBackDb ?? demodulators ?? rxAlwaysOn) !== undefined,
    )
  );
}

/** With the oldest version that holds all of it, so that an older release opens it whole or refuses it. */
export function withVersion(project: Project): Project {
  const plans = [project, ...(project.alternatives ?? []).flatMap(({ plan }) => plan ?? [])];
  if (project.requirements || plans.some(needsVersion3)) return { ...project, version: 3 };
  return { ...project, version: project.survey || plans.some(needsVersion2) ? 2 : 1 };
}

/** Refuses to make a file that `readProject` would refuse for its size. */
export function writeProject(project: Project): Uint8Array {
  const bytes = new TextEncoder().encode(`${stringifyByLine(withVersion(asStored(project)))}\n`);
  checkFileSize(bytes.length);
  return bytes;
}
