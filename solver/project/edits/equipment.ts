// Edits of radios, and the change from one kind of plan to the other.
import { catalogueRadio } from '../catalogue/radios';
import { limitsOf } from '../catalogue/regions';
import { hasMode } from '../check-radios';
import type { Radio } from '../equipment';
import { findById, getById, radioOf, typeAt } from '../lookup';
import { DEFAULT_LINK, newProject, SMARTPHONE } from '../new-project';
import { type Access, accessOf, type DeviceType, type Link, type Project, sharesBand } from '../schema';
import {
  availableSchemes,
  type Changes,
  underScheme,
  withChanges,
  withScheme,
  withUsedSchemes,
} from './update';

const isAsShipped = (radio: Radio): boolean =>
  JSON.stringify(radio) === JSON.stringify(catalogueRadio(radio.id));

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

/** Links that are pinned to a mode which one of their ends has lost are set free. */
export function withoutLostModes(project: Project): Project {
  if (sharesBand(project)) return project;
  const { deviceTypes, linkDefaults } = project;
  const has = (type: DeviceType, mode: string): boolean => hasMode(radioOf(project, type), mode);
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
        types.includes(type.id) ? withChanges(type, { radio: radio.id }) : type,
      ),
    }),
  );
}

function filledIn<Item extends object>(item: Item, fallbacks: Changes<Item>): Item {
  const lacking = Object.entries(fallbacks).filter(([key]) => item[key as keyof Item] === undefined);
  return withChanges(item, Object.fromEntries(lacking) as Changes<Item>);
}

/** With what `project`'s kind of plan cannot do without. A radio that is not to be had gives way to one that is. */
export function typeFor(project: Project, type: DeviceType): DeviceType {
  const { maxPowerDbm, amplifierEfficiency, txCircuitW, rxCircuitW } = SMARTPHONE;
  if (sharesBand(project))
    return filledIn(type, { maxPowerDbm, amplifierEfficiency, txCircuitW, rxCircuitW });
  const { radios = [], deviceTypes, band } = project;
  if (findById(radios, type.radio ?? '') ?? catalogueRadio(type.radio)) return type;
  const usual = deviceTypes.find(({ radio }) => findById(radios, radio ?? ''))?.radio;
  return { ...type, radio: usual ?? (band.carrierHz > 1.5e9 ? 'nrf52840-802154' : 'sx1262-lorawan') };
}

export const FIRST_REGION = 'EU M';

/** Fills in what the other kind needs, and takes nothing away, so that the change can be made back. */
export function setAccess(project: Project, access: Access): Project {
  if (accessOf(project) === access) return project;
  const paper = newProject();
  const { carrierHz, ...limits } = limitsOf(FIRST_REGION);
  const base: Project =
    access === 'packet'
      ? {
          ...project,
          band: filledIn<Project['band']>(
            { ...project.band, access },
            Math.abs(project.band.carrierHz - carrierHz) <= 300e3 ? limits : {},
          ),
        }
      : filledIn<Project>(
          { ...project, band: filledIn(withChanges(project.band, { access: undefined }), paper.band) },
          { traffic: paper.traffic, schemes: paper.schemes },
        );
  const typed = { ...base, deviceTypes: base.deviceTypes.map((type) => typeFor(base, type)) };
  if (access === 'packet') return withoutLostModes(withUsedRadios(typed));
  const schemes = availableSchemes(typed);
  const withRounds = <Settings extends Pick<Link, 'scheme' | 'maxRounds'>>(settings: Settings): Settings =>
    underScheme(settings, findById(schemes, settings.scheme ?? '') ?? getById(schemes, DEFAULT_LINK.scheme));
  const linkDefaults = typed.linkDefaults && withRounds(typed.linkDefaults);
  const changed = withUsedSchemes(withChanges(typed, { links: typed.links.map(withRounds), linkDefaults }));
  return linkDefaults ? withScheme(changed, getById(schemes, linkDefaults.scheme as string)) : changed;
}
