// What of a plan does not come along with its devices, links and flows, and what stands in for it.
import { acronym } from '../../allocation/criteria';
import { CAUTIOUS_SUN_NOTE } from '../../presentation/energy';
import { bandLimits } from '../../project/band-limits';
import { regionOf } from '../../project/catalogue/regions';
import { hasSameValues } from '../../project/edits/update';
import { findById, nameOf } from '../../project/lookup';
import { hopLimitOf, ownPreset } from '../../project/mesh';
import {
  accessOf,
  type Device,
  isLorawan,
  isMeshtastic,
  type Project,
  sharesBand,
} from '../../project/schema';
import { hasTalk } from '../../project/talk';
import { CLUTTERS } from '../../propagation/clutter';
import { MODELS } from '../../propagation/models';
import { quoted } from '../../text/input-error';
import { formatDb, formatHertz, formatLimit, listInWords, plural } from '../../text/units';
import type { Account } from '../preview';
import type { Workbook } from './workbook';

function bandOf(project: Project): string {
  const { carrierHz, region = `at ${formatHertz(carrierHz)}` } = project.band;
  if (sharesBand(project))
    return `${formatHertz(project.band.bandwidthHz)} at ${formatHertz(carrierHz)}, with noise of ${formatDb(project.band.noiseDbmPerHz, 'dBm/Hz')}`;
  const { dutyCycle, maxEirpDbm } = bandLimits(project);
  const name = isLorawan(project)
    ? `LoRaWAN ${region}`
    : isMeshtastic(project)
      ? `Meshtastic ${region}, ${acronym(ownPreset(project))} and a hop limit of ${hopLimitOf(project)}`
      : (regionOf(project.band)?.name ?? formatHertz(carrierHz));
  const power = maxEirpDbm === Infinity ? '' : ` and at most ${formatDb(maxEirpDbm, 'dBm')}`;
  return `${name}, with a duty cycle of ${formatLimit(dutyCycle)}${power}`;
}

function modelOf({ propagation: { model, exponent, environment, clutter, fadeMarginDb } }: Project): string {
  const { name, numbers, environments } = MODELS[model];
  const settings = [
    numbers?.exponent && `exponent ${exponent}`,
    environment && environments?.[environment]?.name.toLowerCase(),
    clutter && clutter !== 'none' && `clutter of ${CLUTTERS[clutter].name.toLowerCase()}`,
    fadeMarginDb ? `a fade margin of ${formatDb(fadeMarginDb)}` : 'no fade margin',
  ];
  return [name, ...settings].filter(Boolean).join(', ');
}

const typesOf = ({ deviceTypes }: Project, devices: readonly Device[]): Project['deviceTypes'] => {
  const used = new Set(devices.map(({ type }) => type));
  return deviceTypes.filter(({ id }) => used.has(id));
};

/** For our own exports that carry no plan. `devices` are those that they added to `into`, which made `project`. */
export function missingFromExport(
  into: Project,
  project: Project,
  devices: readonly Device[],
  namesRadios: boolean,
  namesMesh: boolean,
): Account {
  const types = typesOf(project, devices);
  const radios = sharesBand(project)
    ? []
    : (project.radios ?? []).filter(({ id }) => types.some(({ radio }) => radio === id));
  const standIns = [
    `Band: ${bandOf(project)}.`,
    `Path loss: ${modelOf(project)}, ${project.propagation.terrain ? 'on the project’s terrain' : 'on level ground'}.`,
    radios.length > 0 &&
      `Radios: ${listInWords(radios.map((radio) => `${nameOf(radio)} as the ${findById(into.radios ?? [], radio.id) ? 'project' : 'catalogue'} has it`))}.`,
    namesRadios &&
      sharesBand(project) &&
      'Radios: The file’s packet radios do not fit a shared band, so its types get a typical amplifier and circuit power. Check them in the inspector.',
    types.some(({ solar }) => solar) &&
      `Climate: ${project.climate?.sunKwhPerM2Day ? 'The project’s monthly sun.' : CAUTIOUS_SUN_NOTE}`,
  ];
  return {
    lead: `Lives may differ from those of the plan that was exported. The file lacks its requirements, ${namesMesh ? 'own limits on the band' : 'band'}, path loss model, terrain, areas, radios, climate, survey${hasTalk(project) ? ', repeaters, talk groups’ settings, shift' : ''} and alternatives, which only a project file or a workbook with its sheet "Plan" holds. These are used instead:`,
    isWarning: true,
    points: standIns.filter((point) => point !== false),
  };
}

/** For a workbook whose rows join a project that has settings of its own. */
export function notTaken({ name, plan, notes, redefined }: Workbook, project: Project): Account {
  const differs = (part: (of: Project) => unknown): boolean => !hasSameValues(part(plan), part(project));
  const has = (part: (of: Project) => unknown): boolean => part(plan) !== undefined && differs(part);
  const instead = (describe: (of: Project) => string): string =>
    differs(describe) ? `: ${describe(plan)}. The project has ${describe(project)}` : '';
  const { areas = [], survey, alternatives = [] } = plan;
  const parts = [
    differs(accessOf) && (sharesBand(plan) ? 'Its shared band and schemes' : 'Its packet radios'),
    differs(({ band }) => band) && `Its band${instead(bandOf)}`,
    differs(({ propagation }) => ({ ...propagation, terrain: undefined })) &&
      `Its path loss model${instead(modelOf)}`,
    has(({ propagation }) => propagation.terrain) && 'Its terrain with the links’ ground profiles',
    areas.length > 0 && differs((of) => of.areas) && `Its ${plural(areas.length, 'area')}`,
    differs(({ climate }) => climate) && plan.deviceTypes.some(({ solar }) => solar) && 'Its climate',
    redefined.length > 0 &&
      'What was changed in its types and schemes, for the devices and links that the project has',
    has(({ requirements }) => requirements) && 'Its requirements',
    has(({ traffic }) => traffic) && 'Its batch of messages',
    has(({ solver }) => solver) && 'Its solver settings',
    has(({ linkDefaults }) => linkDefaults) && 'Its defaults for new links',
    survey && has((of) => of.survey) && `Its survey ${quoted(survey.name)}`,
    has(({ sitePlan }) => sitePlan) && 'Its site plan',
    alternatives.length > 1 &&
      has((of) => of.alternatives) &&
      `Its ${plural(alternatives.length - 1, 'other alternative')}`,
  ].filter((part) => typeof part === 'string');
  const joins = `${name} only adds devices, links and flows here, with their equipment, and changes none that the project has. For its whole plan, import it as a new project.`;
  return {
    lead: parts.length > 0 ? `${joins} Lives may differ, since these are not imported:` : joins,
    isWarning: parts.length > 0,
    points: [...parts.map((part) => `${part}.`), ...notes],
  };
}
