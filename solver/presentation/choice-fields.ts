import type { Scheme } from '../harq/schemes';
import { lorawanRegionOf } from '../project/band-limits';
import { isWide } from '../project/catalogue/lorawan';
import { hasMode } from '../project/check-radios';
import { allowedModes, dataRateOf } from '../project/data-rates';
import type { Mode, Radio } from '../project/equipment';
import { availableSchemes, underScheme } from '../project/edits/update';
import { deviceName, findById, getById, isOn, type Named, nameOf, radioOf, typeOf } from '../project/lookup';
import type { Device, Flow, Link, Project } from '../project/schema';
import { InputError, quoted } from '../text/input-error';
import type { Field, Option, Picker } from './field';

const byName = new WeakMap<readonly Named[], Map<string, Named[]>>();

function allNamed<Item extends Named>(items: readonly Item[], text: string): Item[] {
  let index = byName.get(items);
  if (!index) {
    byName.set(items, (index = new Map()));
    for (const item of items) {
      const key = nameOf(item).trim().toLowerCase();
      if (!index.get(key)?.push(item)) index.set(key, [item]);
    }
  }
  return (index.get(text.trim().toLowerCase()) ?? []) as Item[];
}

/** Whether `text` names any of them, be it several. */
export const isCalled = (items: readonly Named[], text: string): boolean =>
  allNamed(items, text).length > 0 || findById(items, text.trim()) !== undefined;

/** The item that `text` names: by its name in any case, or else by its id. */
export function findByName<Item extends Named>(items: readonly Item[], text: string, noun: string): Item {
  const named = allNamed(items, text);
  const found = named.length === 1 ? named[0] : findById(items, text.trim());
  if (found) return found;
  throw new InputError(
    named.length > 1
      ? `More than one ${noun} is called ${quoted(text)}; give its id.`
      : `No ${noun} is called ${quoted(text)}.${noun === 'device' ? '' : ` Write a name such as ${items.slice(0, 3).map(nameOf).map(quoted).join(', ')}.`}`,
  );
}

const YES = /^(y|yes|on|true|1|enabled|x)$/i;
const NO = /^(n|no|off|false|0|disabled)$/i;

export function parseFlag(text: string): boolean {
  if (YES.test(text.trim()) || NO.test(text.trim())) return YES.test(text.trim());
  throw new InputError(`${quoted(text)} is neither yes nor no.`);
}

export const ENABLED_FIELD: Field<Device | Link | Flow> = {
  label: 'On',
  explanation: 'An item that is switched off keeps its settings, but is left out of the results.',
  isText: true,
  suggestions: () => ['yes', 'no'],
  show: (item) => (isOn(item) ? 'yes' : 'no'),
  read: (text) => ({ enabled: parseFlag(text) ? undefined : false }),
};

export const TYPE_FIELD: Field<Device> = {
  label: 'Type',
  explanation: 'The kind of device, which sets its radio and battery.',
  isText: true,
  suggestions: ({ deviceTypes }) => deviceTypes.map(nameOf),
  show: (device, project) => nameOf(typeOf(project, device)),
  read: (text, _device, { deviceTypes }) => ({ type: findByName(deviceTypes, text, 'device type').id }),
};

const ORIGINS = { paper: 'From the paper', simulated: 'Simulated', measured: 'Measured' };

export function schemeOptions(schemes: readonly Scheme[]): Option[] {
  return schemes.map(({ id, name, origin }) => ({
    id,
    name,
    group: origin ? ORIGINS[origin] : 'In this project',
  }));
}

/** A link keeps its round limit as far as the new scheme has rounds. */
export const SCHEME_PICKER: Picker<Link> = {
  label: 'Scheme',
  explanation: 'The modulation and code, with the fit of their packet error rate.',
  options: (_links, project) => schemeOptions(availableSchemes(project)),
  picked: (link) => link.scheme,
  pick: (id, { maxRounds }, project) => underScheme({ maxRounds }, getById(availableSchemes(project), id)),
};

export const SCHEME_FIELD: Field<Link> = {
  label: SCHEME_PICKER.label,
  explanation: SCHEME_PICKER.explanation,
  isText: true,
  suggestions: (project) => availableSchemes(project).map(nameOf),
  show: (link, { schemes = [] }) => nameOf(getById(schemes, link.scheme as string)),
  read: (text, link, project) =>
    SCHEME_PICKER.pick(findByName(availableSchemes(project), text, 'scheme').id, link, project),
};

/** In a LoRaWAN region, a mode goes by its data rate, as in "DR3 (SF9)". */
export function modeLabel(project: Project, mode: Named & Pick<Mode, 'lora'>): string {
  const region = lorawanRegionOf(project);
  const rate = region && dataRateOf(region, mode);
  if (!rate) return nameOf(mode);
  return `DR${rate.index} (SF${rate.spreadingFactor}${isWide(rate) ? `, ${rate.bandwidthHz / 1000} kHz` : ''})`;
}

/** The id of the mode that `text` names. A data rate may be given as "DR3", "SF9" or "DR3 (SF9)". */
export function modeCalled(project: Project, modes: readonly Mode[], text: string): string {
  const typed = text.trim().toUpperCase();
  const isMeant = (mode: Mode): boolean => {
    const label = modeLabel(project, mode).toUpperCase();
    return label !== nameOf(mode).toUpperCase() && (label === typed || label.startsWith(`${typed} (`));
  };
  return (modes.find(isMeant) ?? findByName(modes, text, 'mode of both ends')).id;
}

/** The allowed modes that both ends of every link have. For links without ends, those of any type's radio. */
function modesFor(links: readonly Link[], project: Project): Mode[] {
  const ends = new Set(
    links.flatMap(({ from, to }) => [from, to].map((id) => findById(project.devices, id)?.type)),
  );
  const radiosOf = (types: Project['deviceTypes']): Radio[] => types.map((type) => radioOf(project, type));
  const own = radiosOf(project.deviceTypes.filter(({ id }) => ends.has(id)));
  const all = (own.length > 0 ? own : radiosOf(project.deviceTypes)).flatMap((radio) =>
    allowedModes(project, radio),
  );
  return all.filter(
    ({ id }, i) => all.findIndex((mode) => mode.id === id) === i && own.every((radio) => hasMode(radio, id)),
  );
}

/** No mode has an empty id. */
const BEST_MODE = { id: '', name: 'Best available' };

export const MODE_PICKER: Picker<Link> = {
  label: 'Mode setting',
  formerLabel: 'Use mode',
  explanation: 'Each criterion picks the best mode that both ends have, unless one is fixed here.',
  options(links, project) {
    const modes: Named[] = modesFor(links, project);
    const { mode } = links[0];
    if (links.length === 1 && mode !== undefined && !modes.some(({ id }) => id === mode))
      modes.push({ id: mode });
    return [
      BEST_MODE,
      ...modes.map((mode) => ({ id: mode.id, name: modeLabel(project, mode), group: 'Fixed' })),
    ];
  },
  picked: (link) => link.mode ?? BEST_MODE.id,
  pick: (id) => ({ mode: id || undefined }),
};

export const MODE_FIELD: Field<Link> = {
  label: MODE_PICKER.label,
  explanation: MODE_PICKER.explanation,
  isText: true,
  suggestions: (project) => [
    'best',
    ...new Set(modesFor([], project).map((mode) => modeLabel(project, mode))),
  ],
  show({ mode, from }, project) {
    if (mode === undefined) return '';
    const type = findById(project.deviceTypes, findById(project.devices, from)?.type ?? '');
    return modeLabel(
      project,
      (type && radioOf(project, type).modes.find(({ id }) => id === mode)) ?? { id: mode },
    );
  },
  fallback: () => 'best',
  read: (text, link, project) => ({
    mode: /^((the )?best|)$/i.test(text.trim())
      ? undefined
      : modeCalled(project, modesFor([link], project), text),
  }),
};

function endField(end: 'from' | 'to', label: string, explanation: string): Field<Link> {
  return {
    label,
    explanation,
    isText: true,
    show: (link, project) => deviceName(project, link[end]),
    read: (text, _link, { devices }) => ({ [end]: findByName(devices, text, 'device').id }),
  };
}

export const END_FIELDS = {
  from: endField('from', 'From', 'The sender.'),
  to: endField('to', 'To', 'The receiver.'),
};
