// Settings that come from an allocation under one criterion, as LoRaWAN's do.
import { acronym, criterionOf, type CriterionId, USUAL_CRITERIA } from '../../allocation/criteria';
import { activeFlows } from '../../planning/flows';
import { plan } from '../../planning/plan';
import { withRest } from '../../planning/rest';
import { activeLinks, Planned } from '../../planning/results';
import { planNotes } from '../../presentation/notes';
import { inSentences } from '../../presentation/requirements-verdict';
import { LEFT_OUT, underOnly, workingPart } from '../../presentation/rest';
import { comparisonVerdict, leadingCriterion, requirementsVerdict } from '../../presentation/verdict';
import { idsOf, typeOf } from '../../project/lookup';
import type { Device, Project } from '../../project/schema';
import { InputError } from '../../text/input-error';
import { plural } from '../../text/units';
import { type LorawanSettings, writeLorawan } from './lorawan';
import { nameAndId, readmeFile, switchedOff } from './readme';
import type { SettingsChoices, SettingsFile, Simulate, Written } from './writer';

export interface AllocatedSettings extends Omit<Written<LorawanSettings>, 'instructions'> {
  readonly criterion: CriterionId;
  /** Why the plan is infeasible, if it is. If nothing of it works, there are no `devices` and no `files`. */
  readonly infeasible?: string;
  /** The devices that should send, and that an infeasible plan leaves out. */
  readonly without: readonly Device[];
}

export const criterionInWords = (id: CriterionId): string =>
  `${acronym(id)} (${criterionOf(id).name.toLowerCase()})`;

function readme(
  project: Project,
  settings: Omit<AllocatedSettings, 'files'>,
  instructions: readonly string[],
): SettingsFile {
  const { criterion, devices, infeasible, without, warnings } = settings;
  return readmeFile([
    `Settings for ${plural(devices.length, 'device')} of “${project.name}”, chosen by D2D Planner under ${criterionInWords(criterion)}.${switchedOff(project, 'device')}`,
    ...(infeasible ? [`The plan is infeasible, so these are the settings of its rest. ${infeasible}`] : []),
    ...warnings,
    ...instructions,
    ...(without.length > 0
      ? ['DEVICES WITHOUT SETTINGS', without.map((device) => `  ${nameAndId(device)}`).join('\n')]
      : []),
  ]);
}

/** The devices other than gateways that begin a flow or a link. */
function senders({ project, plan: own }: Planned): Device[] {
  const ids = new Set(
    [...activeFlows(project, own.traffic), ...activeLinks(project, own)].map(({ from }) => from),
  );
  return project.devices.filter((device) => ids.has(device.id) && !typeOf(project, device).gateway);
}

/** The project has its automatic links. Without a criterion, it takes the one that a report's summary would. */
export async function allocatedSettings(
  project: Project,
  { criterion: asked }: SettingsChoices,
  simulate: Simulate,
): Promise<AllocatedSettings> {
  const criteria = asked ? [asked] : USUAL_CRITERIA;
  const planned = await simulate(withRest(project, plan(project, criteria)));
  const criterion = asked ?? leadingCriterion(project, planned, criteria[0]);
  const whole = new Planned(project, planned);
  const sending = senders(whole);
  if (sending.length === 0)
    throw new InputError('No device sends anything, so there are no settings. Add a flow to a gateway.');
  const infeasible = planned.shortfall && comparisonVerdict(project, planned);
  const part = workingPart(whole);
  if (!part.under(criterion)?.solved)
    return { criterion, infeasible, without: sending, devices: [], warnings: [], files: [] };

  const curtailed = new Set(
    idsOf(sending).filter((id) => part.plan.leftOut?.devices[part.deviceSlot(id)] === LEFT_OUT.some),
  );
  const { instructions, files, ...written } = writeLorawan({
    part,
    criterion,
    curtailed,
  });
  const set = new Set(idsOf(written.devices));
  const outcome = infeasible ? undefined : requirementsVerdict(project, planned, 'steady', criterion);
  const settings = {
    criterion,
    infeasible,
    without: sending.filter(({ id }) => !set.has(id)),
    devices: written.devices,
    warnings: [
      ...(outcome?.outcome === 'missed' ? [inSentences(outcome).join(' ')] : []),
      ...planNotes(part.project, underOnly(part.plan, criterion)),
      ...written.warnings,
    ],
  };
  return { ...settings, files: [...files, readme(project, settings, instructions)] };
}
