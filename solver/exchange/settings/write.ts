// From a project to the files that an installer takes to the site.
import { zipSync } from 'fflate';
import { acronym, criterionOf, type CriterionId, USUAL_CRITERIA } from '../../allocation/criteria';
import { activeFlows } from '../../planning/flows';
import { plan } from '../../planning/plan';
import { withRest } from '../../planning/rest';
import { activeLinks, type Plan, Planned } from '../../planning/results';
import { planNotes } from '../../presentation/notes';
import { inSentences } from '../../presentation/requirements-verdict';
import { LEFT_OUT, underOnly, workingPart } from '../../presentation/rest';
import { comparisonVerdict, leadingCriterion, requirementsVerdict } from '../../presentation/verdict';
import { idsOf, isOn, nameOf, typeOf } from '../../project/lookup';
import type { Device, Project } from '../../project/schema';
import { InputError } from '../../text/input-error';
import { plural } from '../../text/units';
import { type LorawanSettings, writeLorawan } from './lorawan';
import { type Protocol, whyNoSettings } from './protocols';
import { type Subject, textFile, type Written } from './writer';

const WRITERS: Record<Protocol, (subject: Subject) => Written<LorawanSettings>> = { lorawan: writeLorawan };

export interface Settings extends Omit<Written<LorawanSettings>, 'instructions'> {
  readonly criterion: CriterionId;
  /** Why the plan is infeasible, if it is. If nothing of it works, there are no `devices` and no `files`. */
  readonly infeasible?: string;
  /** The devices that should send, and that an infeasible plan leaves out. */
  readonly without: readonly Device[];
}

const LINE_LETTERS = 100;

export const criterionInWords = (id: CriterionId): string =>
  `${acronym(id)} (${criterionOf(id).name.toLowerCase()})`;

/** A name may hold anything, and must not start a line of its own among the instructions. */
const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]+/gu, ' ');

export const nameAndId = (device: Device): string =>
  oneLine(nameOf(device) === device.id ? device.id : `${nameOf(device)} (${device.id})`);

const wrapped = (paragraph: string): string =>
  paragraph.startsWith(' ')
    ? paragraph
    : oneLine(paragraph)
        .replace(new RegExp(`(.{1,${LINE_LETTERS}}|\\S+)(?: +|$)`, 'g'), '$1\n')
        .trimEnd();

function readme(
  project: Project,
  settings: Omit<Settings, 'files'>,
  instructions: readonly string[],
): string {
  const { criterion, devices, infeasible, without, warnings } = settings;
  const off = project.devices.filter((device) => !isOn(device)).length;
  const paragraphs = [
    `Settings for ${plural(devices.length, 'device')} of “${project.name}”, chosen by D2D Planner under ${criterionInWords(criterion)}.${off > 0 ? ` The plan has ${plural(off, 'device')} switched off, without settings.` : ''}`,
    ...(infeasible ? [`The plan is infeasible, so these are the settings of its rest. ${infeasible}`] : []),
    ...warnings,
    ...instructions,
    ...(without.length > 0
      ? ['DEVICES WITHOUT SETTINGS', without.map((device) => `  ${nameAndId(device)}`).join('\n')]
      : []),
  ];
  return `${paragraphs.map(wrapped).join('\n\n')}\n`;
}

/** The devices other than gateways that begin a flow or a link. */
function senders({ project, plan: own }: Planned): Device[] {
  const ids = new Set(
    [...activeFlows(project, own.traffic), ...activeLinks(project, own)].map(({ from }) => from),
  );
  return project.devices.filter((device) => ids.has(device.id) && !typeOf(project, device).gateway);
}

/** Refuses what has nothing to enter, whatever the plan's figures are. */
export function checkHasSettings(project: Project, criterion?: CriterionId): void {
  const reason = whyNoSettings(project);
  if (reason) throw new InputError(reason);
  if (criterion === 'adr')
    throw new InputError(
      'Under ADR the network server chooses each device’s settings by itself, so there is nothing to enter. For fixed settings, choose another criterion, such as MLT.',
    );
}

/** Gives a plan the simulation's figures, by which the requirements are judged. */
type Simulate = (allocated: Plan) => Plan | Promise<Plan>;

/** The project has its automatic links. Without a criterion, it takes the one that a report's summary would. */
export async function settingsOf(
  project: Project,
  asked: CriterionId | undefined,
  simulate: Simulate,
): Promise<Settings> {
  checkHasSettings(project, asked);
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
  const { instructions, files, ...written } = WRITERS[project.band.protocol as Protocol]({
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
  return { ...settings, files: [...files, textFile('README.txt', readme(project, settings, instructions))] };
}

/** For the window, whose dialogs save one file. */
export async function settingsZip(
  project: Project,
  criterion: CriterionId,
  simulate: Simulate,
): Promise<Uint8Array> {
  const { files, infeasible } = await settingsOf(project, criterion, simulate);
  if (files.length === 0)
    throw new InputError(`The plan is infeasible, and no device has settings. ${infeasible}`);
  return zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])));
}
