// Remedies for talk groups that some member is out of reach of.
import { removeGroup, setMembership, setRepeater } from '../../project/edits/groups';
import { getById, isOn, typeOf } from '../../project/lookup';
import { canRelay } from '../../project/route-rules';
import type { Device, Link, Project } from '../../project/schema';
import { groundDistanceM } from '../../propagation/geodesy';
import { plan } from '../plan';
import { leftOut } from '../rest';
import type { Remedy } from './remedy';

/** For each group, so many of the nearest devices are tried. */
const MOST_REPEATERS = 8;

type Supply = (stored: Project) => Promise<Project>;

function farLinks(supplied: Project): Link[] {
  const lacks = plan(supplied, []).shortfall?.outOfReach ?? [];
  return lacks.map(({ id }) => getById(supplied.links, id)).filter(({ talk }) => talk);
}

/** Each group that lacks reach speaks directly, or through one of the plan's own devices. Those that stand still, and then the nearest, come first. */
async function throughRepeaters(stored: Project, far: readonly Link[], supply: Supply): Promise<Remedy[]> {
  let project = stored;
  const changed = [];
  for (const [group, { from }] of new Map(far.map((link) => [link.talk?.group as string, link]))) {
    const apartM = (device: Device): number => groundDistanceM(device, getById(stored.devices, from));
    const tried = stored.devices
      .filter((device) => isOn(device) && canRelay(stored, typeOf(stored, device)))
      .sort((a, b) => Number(!!a.track) - Number(!!b.track) || apartM(a) - apartM(b));
    const { members = [], repeater } = getById(stored.groups ?? [], group);
    const others = tried.filter(({ id }) => !members.includes(id));
    let found: string[] | undefined;
    for (const ids of [...(repeater ? [[]] : []), ...others.slice(0, MOST_REPEATERS).map(({ id }) => [id])]) {
      const left = farLinks(await supply(setRepeater(project, group, ids[0])));
      if (!left.some(({ talk }) => talk?.group === group) && (found = ids)) break;
    }
    if (!found) return [];
    project = setRepeater(project, group, found[0]);
    changed.push({ group, devices: found });
  }
  return [{ kind: 'repeater', changed, project }];
}

/** Those who are out of reach leave their groups, with what they send there. A group that would be left with one member goes. */
function withoutFarMembers(stored: Project, supplied: Project): Remedy[] {
  const { members = [] } = leftOut(supplied);
  const changed = (stored.groups ?? []).flatMap(({ id: group }) => {
    const devices = members.flatMap((member) => (member.group === group ? member.id : []));
    return devices.length > 0 ? { group, devices } : [];
  });
  let project = stored;
  for (const { group, devices } of changed) {
    const own = getById(project.groups ?? [], group).members;
    if (!own) return [];
    const flows = project.flows?.filter((flow) => flow.group !== group || !devices.includes(flow.from));
    project =
      own.filter((id) => !devices.includes(id)).length < 2
        ? removeGroup(project, group)
        : setMembership({ ...project, flows }, group, devices, false);
  }
  return changed.length > 0 ? [{ kind: 'leave', changed, project }] : [];
}

/** Their projects are as they would be stored, and are yet to be judged. */
export async function talkRemedies(stored: Project, supply: Supply): Promise<Remedy[]> {
  const supplied = await supply(stored);
  const far = farLinks(supplied);
  if (far.length === 0) return [];
  return [...(await throughRepeaters(stored, far, supply)), ...withoutFarMembers(stored, supplied)];
}
