// Edits of radios, and the change from one kind of plan to the other.
import { UNDER_LORAWAN } from '../catalogue/boards';
import { MOST_NB_TRANS } from '../catalogue/lorawan';
import { catalogueRadio, RADIOS, SX1302 } from '../catalogue/radios';
import { limitsOf } from '../catalogue/regions';
import { allowedModes } from '../data-rates';
import type { Radio } from '../equipment';
import { findById, getById, idsOf, nameOf, radioOf, typeAt } from '../lookup';
import { DEFAULT_LINK, type LinkSettings, newProject, SMARTPHONE } from '../new-project';
import {
  type Access,
  accessOf,
  type DeviceType,
  isAutomatic,
  isLorawan,
  type Link,
  type Project,
  sharesBand,
} from '../schema';
import { withoutLoneGroups } from './groups';
import { distinct } from './ids';
import {
  availableSchemes,
  type Changes,
  hasSameValues,
  underScheme,
  updateSection,
  withChanges,
  withScheme,
  withUsedSchemes,
} from './update';

export const isAsShipped = (radio: Radio): boolean => hasSameValues(radio, catalogueRadio(radio.id));

/** A file holds every radio that it uses, so that it means the same in any release. An unused one stays only if it is the user's own. */
export function withUsedRadios(project: Project): Project {
  if (sharesBand(project)) return project;
  const { radios = [] } = project;
  const used = new Set(project.deviceTypes.map(({ radio }) => radio));
  const kept = radios.filter((radio) => used.has(radio.id) || !isAsShipped(radio));
  const added = [...used].flatMap((id) => (findById(radios, id ?? '') ? [] : (catalogueRadio(id) ?? [])));
  return added.length === 0 && kept.length === radios.length
    ? project
    : { ...project, radios: [...kept, ...added] };
}

/** Links that are pinned to a mode which one of their ends has lost, or which the region lacks, are set free. */
export function withoutLostModes(project: Project): Project {
  if (sharesBand(project)) return project;
  const { deviceTypes, linkDefaults } = project;
  const has = (type: DeviceType, mode: string): boolean =>
    allowedModes(project, radioOf(project, type)).some(({ id }) => id === mode);
  const isLost = ({ mode, from, to }: Link): boolean =>
    mode !== undefined && ![from, to].every((id) => has(typeAt(project, id), mode));
  const { mode } = linkDefaults ?? {};
  return withChanges(project, {
    links: project.links.some(isLost)
      ? project.links.map((link) => (isLost(link) ? withChanges(link, { mode: undefined }) : link))
      : project.links,
    linkDefaults:
      linkDefaults && mode !== undefined && !deviceTypes.some((type) => has(type, mode))
        ? withChanges(linkDefaults, { mode: undefined })
        : linkDefaults,
  });
}

/** Changes the links and their defaults alike, and keeps what does not change. */
export function withLinkSettings(
  project: Project,
  changesFor: (own: LinkSettings) => Changes<LinkSettings>,
): Project {
  const { links, linkDefaults } = project;
  const change = <Own extends LinkSettings>(own: Own): Own =>
    withChanges(own, changesFor(own) as Changes<Own>);
  return withChanges(project, {
    links: links.some((link) => change(link) !== link) ? links.map(change) : links,
    linkDefaults: linkDefaults && change(linkDefaults),
  });
}

/** Links that come from another kind of plan get no more attempts, and no other mode, than this one allows. */
export function withAllowedLinks(project: Project): Project {
  return withoutLostModes(
    isLorawan(project)
      ? withLinkSettings(project, ({ maxRounds }) => ({ maxRounds: Math.min(maxRounds, MOST_NB_TRANS) }))
      : project,
  );
}

/** An SX1302 brings its demodulators, unless the type has a number of its own. */
export function withRadio(type: DeviceType, radio: string): DeviceType {
  const { demodulators = radio === SX1302.id ? UNDER_LORAWAN.gateway.demodulators : undefined } = type;
  return withChanges(type, { radio, demodulators });
}

/** Gives the types `radio`, which is the project's, the catalogue's, or new. */
export function setRadio(project: Project, types: readonly string[], radio: Radio): Project {
  const { radios = [] } = project;
  return withoutLostModes(
    withUsedRadios({
      ...project,
      radios: findById(radios, radio.id)
        ? radios.map((own) => (own.id === radio.id ? radio : own))
        : [...radios, radio],
      deviceTypes: project.deviceTypes.map((type) =>
        types.includes(type.id) ? withRadio(type, radio.id) : type,
      ),
    }),
  );
}

/** The radio under an id and a name that neither the project nor the catalogue has. */
export function asOwnRadio({ radios = [] }: Project, radio: Radio): Radio {
  return distinct([...radios, ...RADIOS.map((entry) => entry.radio)], radio);
}

/**
 * Puts `edited` in the place of the radio of its id, for the type `only`, or else for all that have it.
 * A radio of the catalogue stays as it is shipped, and the edited one gets an id and a name of its own.
 */
export function editRadio(project: Project, edited: Radio, only?: string): Project {
  const before = getById(project.radios ?? [], edited.id);
  if (only === undefined && hasSameValues(edited, before)) return project;
  if (only === undefined && !isAsShipped(before)) return setRadio(project, [], edited);
  const name = edited.name === before.name && isAsShipped(before) ? `${nameOf(edited)}, edited` : edited.name;
  const users = project.deviceTypes.filter(({ radio }) => radio === before.id);
  return setRadio(
    project,
    only === undefined ? idsOf(users) : [only],
    asOwnRadio(project, withChanges(edited, { name })),
  );
}

function filledIn<Item extends object>(item: Item, fallbacks: Changes<Item>): Item {
  const lacking = Object.entries(fallbacks).filter(([key]) => item[key as keyof Item] === undefined);
  return withChanges(item, Object.fromEntries(lacking) as Changes<Item>);
}

/** Of the radio that the type has, if it has one. */
function highestPowerDbm({ radios = [] }: Project, { radio = '' }: DeviceType): number | undefined {
  return (findById(radios, radio) ?? catalogueRadio(radio))?.powers.at(-1)?.dbm;
}

/**
 * With what `project`'s kind of plan cannot do without. A radio that is not to be had gives way to one that is.
 * A shared band needs a maximum power, and takes the radio's highest step. As a cap on that radio, it says nothing.
 */
export function typeFor(project: Project, type: DeviceType): DeviceType {
  const { amplifierEfficiency, txCircuitW, rxCircuitW } = SMARTPHONE;
  const highestDbm = highestPowerDbm(project, type);
  if (sharesBand(project)) {
    const maxPowerDbm = Math.max(highestDbm ?? SMARTPHONE.maxPowerDbm, type.minPowerDbm ?? -Infinity);
    return filledIn(type, { maxPowerDbm, amplifierEfficiency, txCircuitW, rxCircuitW });
  }
  if (highestDbm !== undefined)
    return type.maxPowerDbm === highestDbm ? withChanges(type, { maxPowerDbm: undefined }) : type;
  const { radios = [], deviceTypes, band } = project;
  if (type.gateway && isLorawan(project)) return withRadio(type, SX1302.id);
  const usual = deviceTypes.find(({ radio = '' }) => radio !== SX1302.id && findById(radios, radio))?.radio;
  return { ...type, radio: usual ?? (band.carrierHz > 1.5e9 ? 'nrf52840-802154' : 'sx1262-lorawan') };
}

export const FIRST_REGION = 'EU M';

type Rounds = Pick<Link, 'scheme' | 'maxRounds' | 'packetTries'>;

function withRounds(project: Project, change: <Own extends Rounds>(own: Own) => Own): Project {
  const { links, linkDefaults } = project;
  const deviceTypes = project.deviceTypes.map((type) => typeFor(project, type));
  return withChanges(project, {
    deviceTypes,
    links: links.map(change),
    linkDefaults: linkDefaults && change(linkDefaults),
  });
}

/** A plan that has had packet radios has its own limits, even if those are none. */
function toPackets(project: Project): Project {
  const { carrierHz, ...limits } = limitsOf(FIRST_REGION);
  const takesLimits = !project.radios && Math.abs(project.band.carrierHz - carrierHz) <= 300e3;
  const band = filledIn<Project['band']>({ ...project.band, access: 'packet' }, takesLimits ? limits : {});
  const changed = withRounds({ ...project, band }, (own) =>
    withChanges(own, { maxRounds: own.packetTries ?? own.maxRounds, packetTries: undefined } as Changes<
      typeof own
    >),
  );
  return withAllowedLinks(withUsedRadios(changed));
}

function toSharedBand(project: Project): Project {
  const paper = newProject();
  const base = filledIn<Project>(
    { ...project, band: filledIn(withChanges(project.band, { access: undefined }), paper.band) },
    { traffic: paper.traffic, schemes: paper.schemes },
  );
  const schemes = availableSchemes(base);
  const changed = withRounds(base, (own) => {
    const cut = underScheme(
      own,
      findById(schemes, own.scheme ?? '') ?? getById(schemes, DEFAULT_LINK.scheme),
    );
    return cut.maxRounds < own.maxRounds ? { ...cut, packetTries: own.maxRounds } : cut;
  });
  const { scheme } = changed.linkDefaults ?? {};
  return withoutLoneGroups(withUsedSchemes(scheme ? withScheme(changed, getById(schemes, scheme)) : changed));
}

/** Fills in what the other kind needs, and takes nothing away, so that changing back gives the same plan. */
export function setAccess(project: Project, access: Access): Project {
  if (accessOf(project) === access) return project;
  const changed = access === 'packet' ? toPackets(project) : toSharedBand(project);
  // A protocol implies automatic routing, and counts only with packet radios.
  return isAutomatic(changed) === isAutomatic(project)
    ? changed
    : updateSection(changed, 'band', { routing: isAutomatic(project) ? 'automatic' : 'drawn' });
}
