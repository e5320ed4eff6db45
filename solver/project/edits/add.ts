import type { LatLon } from '../../propagation/geodesy';
import { typesOnOffer } from '../catalogue/presets';
import { findById, getById, nameOf } from '../lookup';
import { DEFAULT_LINK, type LinkSettings } from '../new-project';
import {
  type Device,
  type DeviceType,
  type Group,
  isAutomatic,
  type Link,
  type Project,
  sharesBand,
  TALK_SETTINGS,
  type TalkSettings,
} from '../schema';
import { idMaker, nameMaker } from './ids';
import { withNewNodesTraffic } from './own-traffic';
import { withDeviceType } from './types';
import { availableSchemes, tidyPosition, underScheme, withChanges, withUsedSchemes } from './update';

/** The type of the last device, or else the first. */
export function usualTypeOf(project: Project): DeviceType {
  return findById(project.deviceTypes, project.devices.at(-1)?.type ?? '') ?? typesOnOffer(project)[0];
}

const ROLES = ['Gateway', 'Base', 'Relay', 'Sensor', 'Handheld', 'Solar'];

/**
 * Appends devices, named after the role that their type's name gives. Their type joins the project's if it is not among them.
 * In a mesh, they bring their own traffic.
 */
export function addDevices(
  project: Project,
  positions: readonly LatLon[],
  type: DeviceType = usualTypeOf(project),
): Project {
  const base = withDeviceType(project, type);
  const words = nameOf(type).toLowerCase().split(' ');
  const nextId = idMaker(base.devices, 'd');
  const nextName = nameMaker(
    base.devices,
    ROLES.find((role) => words.includes(role.toLowerCase())) ?? 'Device',
  );
  const added = positions.map((position): Device => ({
    id: nextId(),
    name: nextName(),
    type: type.id,
    ...tidyPosition(position),
  }));
  return withNewNodesTraffic(base, { ...base, devices: [...base.devices, ...added] });
}

/** Under automatic routing no link is copied, since editing one link would then change all that are supplied. */
function linkToCopy(project: Project): LinkSettings | undefined {
  if (!isAutomatic(project)) return project.links.filter(({ talk }) => !talk).at(-1);
  const { schemes = [] } = project;
  const scheme = (findById(schemes, DEFAULT_LINK.scheme) ?? schemes.at(0))?.id ?? DEFAULT_LINK.scheme;
  return sharesBand(project) ? { scheme, maxRounds: DEFAULT_LINK.maxRounds } : undefined;
}

/** The project's defaults, under which a link carries only flows. Without them, the settings of the last link, or the paper's. */
export function nextLinkSettings(project: Project): LinkSettings {
  if (!sharesBand(project)) {
    const { mode, maxRounds = 1, maxLoss, confirmed } = project.linkDefaults ?? linkToCopy(project) ?? {};
    return withChanges<LinkSettings>({ maxRounds }, { mode, maxLoss, confirmed });
  }
  const last: LinkSettings = linkToCopy(project) ?? DEFAULT_LINK;
  const { linkDefaults } = project;
  const { scheme, maxRounds, minGoodputBps, offeredBps, maxLoss }: LinkSettings = linkDefaults
    ? {
        scheme: linkDefaults.scheme ?? last.scheme,
        maxRounds: linkDefaults.maxRounds,
        maxLoss: linkDefaults.maxLoss,
      }
    : last;
  const { g } = getById(availableSchemes(project), scheme as string);
  return withChanges<LinkSettings>(
    { scheme, maxRounds: Math.min(maxRounds, g.length) },
    { minGoodputBps, offeredBps, maxLoss },
  );
}

/** What a talk group says of its link, over the settings of automatic links. */
export function talkSettingsOf(project: Project, group: Group): TalkSettings & LinkSettings {
  const usual = nextLinkSettings({ ...project, band: { ...project.band, routing: 'automatic' } });
  const own = TALK_SETTINGS.flatMap((key) => (group[key] === undefined ? [] : [[key, group[key]]]));
  const settings = { ...usual, ...Object.fromEntries(own) } as TalkSettings & LinkSettings;
  return underScheme(settings, getById(availableSchemes(project), settings.scheme as string));
}

export function pairKey(from: string, to: string): string {
  return `${from.length}:${from}${to}`;
}

/** Appends `count` links whose ends are yet to be set, so that the result is no valid project. */
export function addLooseLinks(project: Project, count: number): Project {
  const settings = nextLinkSettings(project);
  const nextId = idMaker(project.links, 'l');
  const added = Array.from({ length: count }, (): Link => ({ id: nextId(), from: '', to: '', ...settings }));
  return withUsedSchemes({ ...project, links: [...project.links, ...added] });
}

/** Appends a link for each pair of devices that has none in that direction yet. A whole link keeps its settings. */
export function addLinks(
  project: Project,
  pairs: readonly (Pick<Link, 'from' | 'to'> & Partial<Link>)[],
): Project {
  const linked = new Set(project.links.flatMap(({ from, to, talk }) => (talk ? [] : pairKey(from, to))));
  const settings = nextLinkSettings(project);
  const nextId = idMaker(project.links, 'l');
  const added: Link[] = [];
  for (const { id: _id, automatic: _automatic, from, to, ...own } of pairs) {
    if (from === to || linked.has(pairKey(from, to))) continue;
    linked.add(pairKey(from, to));
    added.push({ id: nextId(), from, to, ...('maxRounds' in own ? {} : settings), ...own } as Link);
  }
  return added.length > 0 ? withUsedSchemes({ ...project, links: [...project.links, ...added] }) : project;
}
