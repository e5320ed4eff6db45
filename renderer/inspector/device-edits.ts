// The edits that the inspector makes of the selected devices and of device types.
import { FLOW_FIELDS } from '../../solver/presentation/flow-fields';
import { withoutLostModes } from '../../solver/project/edits/equipment';
import { mainFlows, setAmount, setReceiver } from '../../solver/project/edits/flows';
import { namedGroups } from '../../solver/project/edits/groups';
import { removeItems, selectionIn } from '../../solver/project/edits/remove';
import { addTalkGroup } from '../../solver/project/edits/talk';
import { addDeviceType, withDeviceType } from '../../solver/project/edits/types';
import { updateDevices } from '../../solver/project/edits/update';
import { idsOf, nameOf } from '../../solver/project/lookup';
import type { DeviceType, Flow, Group, Project } from '../../solver/project/schema';
import { InputError } from '../../solver/text/input-error';
import { formatLimit, plural } from '../../solver/text/units';
import { editor } from '../state/editor.svelte';
import { notices } from '../state/notices.svelte';

const withType = (project: Project, type: string): Project =>
  withoutLostModes(updateDevices(project, idsOf(editor.devices), () => ({ type })));

/** `type` is the project's, or a preset. */
export function setType(type: DeviceType): void {
  editor.change('Change Type', (project) => withType(withDeviceType(project, type), type.id));
}

const lastType = ({ deviceTypes }: Project): DeviceType => deviceTypes[deviceTypes.length - 1];

/** Adds a copy of `type`, and gives it to the selected devices if their links allow. Returns the copy. */
export function addType(label: string, type: DeviceType): DeviceType {
  const { devices } = editor;
  const grown = addDeviceType(editor.project, type);
  const copy = lastType(grown);
  const who = devices.length === 1 ? nameOf(devices[0]) : `the ${plural(devices.length, 'selected device')}`;
  const added = `The type ${nameOf(copy)} was added`;
  try {
    editor.change(
      label,
      () => withType(grown, copy.id),
      devices.length > 0 ? `${added}, and given to ${who}.` : undefined,
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    editor.edit(label, () => grown);
    notices.error(`${added}, but not given to ${who}. ${error.message}`);
  }
  return copy;
}

/** Empty text stops the traffic. */
export function typeAmount(devices: ReadonlySet<string>, text: string): void {
  editor.change(text.trim() ? 'Change Traffic' : 'Delete Flow', (project) =>
    text.trim()
      ? setAmount(project, devices, FLOW_FIELDS.amount.read(text, {} as Flow, project))
      : removeItems(project, selectionIn('flows', idsOf(mainFlows(project, devices)))),
  );
}

export function typeReceiver(devices: ReadonlySet<string>, text: string): void {
  const { to, group } = FLOW_FIELDS.to.read(text, {} as Flow, editor.project);
  editor.change('Change Traffic', (project) => setReceiver(project, devices, to, group));
}

/** Of the selected devices. Without a name, it gets a number. */
export function makeGroup(name?: string): void {
  const grown = addTalkGroup(editor.project, idsOf(editor.devices), name);
  const made = namedGroups(grown).at(-1) as Group;
  const voice = grown.flows?.find(({ group }) => group === made.id);
  const use = voice
    ? `Each talks to it for ${formatLimit(voice.activity ?? 1)} of the time.`
    : 'To send to it, enter its name under To.';
  const lead = `${nameOf(made)} has ${plural(editor.devices.length, 'member')}. ${use}`;
  editor.change('Make a Group', () => grown, lead);
}
