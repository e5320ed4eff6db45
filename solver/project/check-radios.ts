import { quoted } from '../text/input-error';
import { lorawanRegionOf } from './band-limits';
import { LORAWAN_REGIONS, MOST_NB_TRANS } from './catalogue/lorawan';
import type { Radio } from './equipment';
import { endsOf, findById, getById, idsOf, linkName, nameOf, radioOf, typeOf } from './lookup';
import { checkUnique, missing, refuse } from './refusals';
import {
  accessOf,
  type Device,
  type DeviceType,
  isLorawan,
  type PlanFields,
  type Project,
  sharesBand,
} from './schema';

/** What radios need beyond their shape. Under packet radios, every device type must name one. */
export function checkRadios(project: PlanFields): void {
  const { radios = [] } = project;
  radios.forEach(({ powers, modes }, r) => {
    const at = powers.findIndex(({ dbm }, i) => i > 0 && dbm <= powers[i - 1].dbm);
    if (at > 0)
      refuse(
        ['radios', r, 'powers', at, 'dbm'],
        `is ${powers[at].dbm}, after ${powers[at - 1].dbm}. The power steps must rise`,
      );
    checkUnique(modes, 'radios', r, 'modes');
    modes.forEach(({ lora, bitRateBps }, m) => {
      if (!lora === !bitRateBps)
        refuse(
          ['radios', r, 'modes', m],
          `must have either bitRateBps or lora, not ${lora ? 'both' : 'neither'}`,
        );
    });
  });
  if (accessOf(project) === 'shared') return;
  const { region } = project.band;
  if (isLorawan(project) && region !== undefined && !lorawanRegionOf(project))
    refuse(
      ['band', 'region'],
      `is ${quoted(region)}; it must be one of ${idsOf(LORAWAN_REGIONS).join(', ')}`,
    );
  project.deviceTypes.forEach(({ radio }, i) => {
    if (radio === undefined) refuse(['deviceTypes', i, 'radio'], 'is missing; it must be the id of a radio');
    if (!findById(radios, radio)) refuse(['deviceTypes', i, 'radio'], missing(radio, 'radios'));
  });
}

export function checkNbTrans(project: PlanFields): void {
  if (!isLorawan(project)) return;
  const check = (maxRounds = 1, ...path: (string | number)[]): void => {
    if (maxRounds > MOST_NB_TRANS)
      refuse(
        [...path, 'maxRounds'],
        `is ${maxRounds}, and LoRaWAN’s NbTrans is at most ${MOST_NB_TRANS}`,
        `LoRaWAN sends a message at most ${MOST_NB_TRANS} times.`,
      );
  };
  check(project.linkDefaults?.maxRounds, 'linkDefaults');
  project.links.forEach(({ maxRounds }, k) => check(maxRounds, 'links', k));
}

export const hasMode = ({ modes }: Radio, id: string): boolean => modes.some((mode) => mode.id === id);

export const canTalk = (a: Radio, b: Radio): boolean => a === b || a.modes.some(({ id }) => hasMode(b, id));

/** The types that would need `radio` too, for all links to keep a mode in common once the type `id` has it. */
export function typesCutOff(project: PlanFields, id: string, radio: Radio): DeviceType[] {
  const neighbours = new Map(project.deviceTypes.map((type) => [type.id, new Set<string>()]));
  for (const link of project.links) {
    const [from, to] = endsOf(project, link);
    neighbours.get(from.type)?.add(to.type);
    neighbours.get(to.type)?.add(from.type);
  }
  const changed = new Set([id]);
  for (const type of changed)
    for (const other of neighbours.get(type) ?? [])
      if (!canTalk(radio, radioOf(project, getById(project.deviceTypes, other)))) changed.add(other);
  return project.deviceTypes.filter((type) => type.id !== id && changed.has(type.id));
}

/** The two ends of each link must have a mode in common, and the link's own if it has one. */
export function checkModes(project: PlanFields): void {
  if (project.radios?.length === 1 && project.links.every(({ mode }) => mode === undefined)) return;
  const radios = new Map(project.deviceTypes.map((type) => [type.id, radioOf(project, type)]));
  project.links.forEach((link, k) => {
    const { mode } = link;
    const ends = [link.from, link.to].map((id) => radios.get(getById(project.devices, id).type) as Radio);
    const lacking = mode === undefined ? undefined : ends.find((radio) => !hasMode(radio, mode));
    if (!lacking && !canTalk(ends[0], ends[1])) {
      const names = ends.map((radio) => quoted(nameOf(radio))).join(' and ');
      const [from, to] = endsOf(project, link).map(nameOf);
      refuse(
        ['links', k],
        `(${linkName(project, link)}) joins the radios ${names}, which have no mode in common`,
        `${to} could not hear ${from}, since the radios ${names} have no mode in common.`,
      );
    }
    if (lacking) {
      const name = nameOf(
        project.radios?.flatMap(({ modes }) => modes).find(({ id }) => id === mode) ?? { id: mode as string },
      );
      refuse(
        ['links', k, 'mode'],
        `is ${quoted(mode)}, but the radio ${quoted(nameOf(lacking))} has no such mode`,
        `${linkName(project, link)} would be fixed to the mode ${name}, which the radio ${quoted(nameOf(lacking))} lacks.`,
      );
    }
  });
}

/** Whether their radios allow a link between them, be it in one `mode`. */
export function canJoin(project: Project, from: Device, to: Device, mode?: string): boolean {
  if (sharesBand(project)) return true;
  const [a, b] = [from, to].map((device) => radioOf(project, typeOf(project, device)));
  return mode === undefined ? canTalk(a, b) : hasMode(a, mode) && hasMode(b, mode);
}
