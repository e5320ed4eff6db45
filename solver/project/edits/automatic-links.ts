// Automatic links in the editor: they are shown beside the project's own, and an edit of one makes it a drawn link.
import { asDrawn, asStored, withDrawnRouting } from '../automatic';
import { findById, indexById } from '../lookup';
import type { LinkSettings } from '../new-project';
import { accessOf, isAutomatic, isLorawan, isMeshtastic, type Link, type Project } from '../schema';
import { needsSupply } from '../talk';
import { nextLinkSettings, pairKey } from './add';
import { hasSameValues, withChanges, withUsedSchemes } from './update';

/** Whether the link is just as it would be supplied with these settings. */
export function hasOnly(link: Link, settings: LinkSettings): boolean {
  const { id: _id, from: _from, to: _to, profile: _profile, automatic: _automatic, ...own } = link;
  return hasSameValues(own, settings);
}

/** `project` with the automatic links of `supplied`, which may be an earlier state of it, as far as they still fit. */
export function withLinksOf(project: Project, supplied: Project): Project {
  const { links } = supplied;
  if (!needsSupply(project) || accessOf(project) !== accessOf(supplied) || !links.at(-1)?.automatic)
    return project;
  const devices = indexById(project.devices);
  const isAsItWas =
    devices === indexById(supplied.devices) &&
    links[project.links.length]?.automatic &&
    project.groups === supplied.groups &&
    isAutomatic(project) === isAutomatic(supplied) &&
    project.links.every((link, k) => link === links[k]);
  if (isAsItWas) return withUsedSchemes({ ...project, links });
  const drawn = new Set(project.links.map(({ from, to }) => pairKey(from, to)));
  const fits = ({ automatic, id, from, to, talk }: Link): boolean =>
    automatic === true &&
    devices.has(from) &&
    devices.has(to) &&
    (talk
      ? findById(project.groups ?? [], talk.group) !== undefined
      : isAutomatic(project) && !drawn.has(pairKey(from, to))) &&
    !findById(project.links, id);
  return withUsedSchemes({ ...project, links: [...project.links, ...links.filter(fits)] });
}

/**
 * Runs `edit` on `shown`, which is `project` with its automatic links. Those that it changes are drawn from then on. One that it
 * removes would be supplied again at once, so that is drawn and switched off. What it changes of a talk group's link passes to the group.
 */
export function withEditedLinks(
  project: Project,
  shown: Project,
  edit: (project: Project) => Project,
): Project {
  const edited = edit(shown);
  if (shown === project) return edited;
  if (edited === shown) return project;
  const settings = nextLinkSettings(edited);
  const isKept = (link: Link): boolean => {
    const before = findById(shown.links, link.id);
    if (link.talk || !before?.automatic || before.from !== link.from || before.to !== link.to) return true;
    return before !== link && !hasSameValues(before, link) && !hasOnly(link, settings);
  };
  const removed = shown.links.filter(
    ({ automatic, id, from, to, talk }) =>
      automatic &&
      !talk &&
      !findById(edited.links, id) &&
      findById(edited.devices, from) &&
      findById(edited.devices, to),
  );
  const links = [
    ...edited.links.filter(isKept),
    ...removed.map((link) => withChanges(link, { enabled: false })),
  ];
  return asStored({ ...edited, links: links.map(asDrawn) });
}

/**
 * A plan that begins with links, and not with traffic, is being drawn by hand. Automatic routing would bypass those links.
 * Under LoRaWAN every device reaches for a gateway by itself, whatever is drawn, and a mesh floods.
 */
export function drawnIfBegunByHand(before: Project, edited: Project): Project {
  const isFirst = before.links.length === 0 && !before.flows?.length && edited.links.length > 0;
  return isFirst && isAutomatic(edited) && !isLorawan(edited) && !isMeshtastic(edited)
    ? withDrawnRouting(edited)
    : edited;
}
