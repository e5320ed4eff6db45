// Which of the project's device types a file means by a name.
import { usualTypeOf } from '../project/edits/add';
import { isCalledRelay, nameOf, typeOf } from '../project/lookup';
import type { DeviceType, Project } from '../project/schema';
import { wordsOf } from './headings';

/** By its id as it stands, or else by name or id in any case. Meshtastic writes "Heltec V3" as HELTEC_V3. */
export function typeCalled(types: readonly DeviceType[], text: string): DeviceType | undefined {
  const lower = text.toLowerCase();
  return (
    types.find(({ id }) => id === text) ??
    types.find((type) => nameOf(type).toLowerCase() === lower) ??
    types.find(({ id }) => id.toLowerCase() === lower) ??
    types.find((type) => nameOf(type).toLowerCase() === lower.replaceAll('_', ' '))
  );
}

/** By a word of the name that says what the device is for, as in "Roof gateway" or "Soil sensor". The last such word counts. */
export function typeLike(types: readonly DeviceType[], text: string): DeviceType | undefined {
  const meant = (word: string): DeviceType | undefined =>
    /^(gateways?|gw|base|sink|concentrator)$/.test(word)
      ? types.find(({ gateway }) => gateway)
      : /^(relay|repeater)s?$/.test(word)
        ? types.find(isCalledRelay)
        : types.find(({ id }) => id === word || `${id}s` === word);
  return wordsOf(text.slice(0, 100)).map(meant).filter(Boolean).at(-1);
}

/** For sites of which nothing is known. A gateway is often the last device that was drawn, but a list seldom holds only gateways. */
export function ordinaryTypeOf(project: Project): DeviceType {
  const last = project.devices.filter((device) => !typeOf(project, device).gateway).at(-1);
  if (last) return typeOf(project, last);
  return project.deviceTypes.find(({ gateway }) => !gateway) ?? usualTypeOf(project);
}
