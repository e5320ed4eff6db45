// Place Relays, for devices that move and for talk groups. A forecast picks the sites, and each choice is judged by playing the shift.
import type { CriterionId } from '../../../allocation/criteria';
import type { Elevation } from '../../../ground/terrain/elevation';
import { asStored } from '../../../project/automatic';
import { checkProject } from '../../../project/check';
import { updateGroups } from '../../../project/edits/groups';
import { withOwnTraffic } from '../../../project/edits/own-traffic';
import { withDeviceType } from '../../../project/edits/types';
import { updateFlows, updateSection } from '../../../project/edits/update';
import { idsOf, isOn, typeOf } from '../../../project/lookup';
import { ownPreset } from '../../../project/mesh';
import { canRelay } from '../../../project/route-rules';
import { isAutomatic, isMeshtastic, type Project } from '../../../project/schema';
import { stepMiddleS, type Timing, timingOf } from '../../../project/tracks';
import { InputError } from '../../../text/input-error';
import { landOf } from '../../land';
import { Planned } from '../../results';
import { playShift } from '../../shift/play';
import { awayParts, isInGap, type Shift } from '../../shift/results';
import { untilStopped, Work } from '../../work';
import { checkRelayType, devicesAt, type RelayAsks } from '../place-relays';
import { withRelays } from '../draw';
import { allowedIn, gridSites } from '../sites';
import { type Choice, SiteChooser } from './choose-sites';
import { TouchForecast } from './touch-forecast';

export interface ShiftAsks extends Pick<RelayAsks, 'type' | 'sites' | 'mastM' | 'count'> {
  /** The part of the shift for which each device is to be in touch. By default, it is the required delivery, or else all of it. */
  readonly inTouch?: number;
  /** The shift is played under this one. By default, it is MPEE, and a mesh keeps its preset. */
  readonly criterion?: CriterionId;
}

export interface ShiftPlacing {
  /** The shift as it stands, and with the proposal. Their projects are as they are stored. */
  readonly before: Planned;
  readonly after: Planned;
  readonly criterion: CriterionId;
  readonly inTouch: number;
  /** Whether every device is then in touch for that part of the shift. */
  readonly isEnough: boolean;
  /** Whether the forecast holds that everyone can be within reach. If so, it is the band or a battery that is not enough. */
  readonly isWithinReach: boolean;
  readonly relays: readonly string[];
  /** No fewer of these sites do it, by the forecast. */
  readonly atLeast: number;
  readonly sites: number;
  /** Of the user's, those in forbidden areas. */
  readonly forbidden: number;
  readonly isStopped: boolean;
}

const SITES = 250;
/** The forecast looks at no more steps than this, evenly spread. */
const MOST_MOMENTS = 720;
const MOST_RELAYS = 20;
/** Of each size, so many choices are played, and so many sizes in a row may bring nothing. */
const [MOST_PLAYED, MOST_IN_VAIN] = [3, 2];
/** Talk groups that stand still, in a plan without a shift. */
const AS_IT_STANDS: Timing = { durationS: 1, stepS: 1, steps: 1 };

const shiftIn = ({ plan: { results } }: Planned): Shift => {
  const [{ solved, reason }] = results;
  if (!solved?.shift) throw new InputError(reason ?? 'The shift cannot be played.');
  return solved.shift;
};

/** Relays serve those who move only if the routes follow them. */
function withFreeRoutes(project: Project): Project {
  const hasRoutes = project.flows?.some(({ group }) => group === undefined) && !isMeshtastic(project);
  if (!hasRoutes) return project;
  const pinned = (project.flows ?? []).filter(({ via, locked }) => via && locked === false);
  const free = updateFlows(project, idsOf(pinned), () => ({ via: undefined, locked: undefined }));
  return isAutomatic(free) ? free : updateSection(free, 'band', { routing: 'automatic' });
}

/** After a stop, it gives the best that was played. */
export async function placeForShift(
  given: Project,
  asks: ShiftAsks,
  files: readonly Elevation[] = [],
  work: Work = new Work(),
): Promise<ShiftPlacing> {
  const { type, count } = asks;
  const stored = asStored(given);
  checkRelayType(stored, type);
  const timing = timingOf(stored) ?? AS_IT_STANDS;
  const criterion = isMeshtastic(stored) ? ownPreset(stored) : (asks.criterion ?? 'mpee');
  const inTouch = asks.inTouch ?? stored.requirements?.delivered ?? 1;
  const play = async (project: Project, own: Work): Promise<Planned> =>
    new Planned(project, await playShift(project, timing, [criterion], { files }, own));
  const excessOf = (planned: Planned, allowed: number): number =>
    awayParts(shiftIn(planned)).reduce((sum, part) => sum + Math.max(0, part - allowed - 1e-9), 0);
  // With a count, every minute in touch is a gain.
  const allowed = count ? 0 : 1 - inTouch;

  const before = await play(stored, work.unstoppable());
  const project = withDeviceType(withFreeRoutes(stored), type);
  const land = await landOf(project, files, asks.sites);
  const sites = asks.sites?.filter(allowedIn(project)) ?? gridSites(project, SITES, land?.ground);
  const moments = Math.min(timing.steps, MOST_MOMENTS);
  const timesS = Array.from({ length: moments }, (_, i) =>
    stepMiddleS(timing, Math.floor(((i + 0.5) * timing.steps) / moments)),
  );
  const [standing, away] = [project.devices.filter(isOn), awayParts(shiftIn(before))];
  const steadiest = [...standing.keys()].sort(
    (a, b) => away[a] - away[b] || Number(!!standing[a].track) - Number(!!standing[b].track),
  );
  const forecast = new TouchForecast(
    project,
    devicesAt(project, sites, asks),
    timesS,
    standing[steadiest[0]]?.id,
    shiftIn(before).devices.emptyAtS,
    land,
  );
  const most = Math.min(count ?? MOST_RELAYS, sites.length);
  let size = 0;
  const chooser = new SiteChooser(
    forecast,
    [...timesS.keys()].filter((at) => shiftIn(before).devices.gaps.some((gaps) => isInGap(gaps, timesS[at]))),
    allowed,
    [...standing.keys()].filter(
      (node) => !standing[node].track && canRelay(project, typeOf(project, standing[node])),
    ),
    () => work.step('relays', size / (most + 1), true),
  );

  const withChoice = ({ sites: nodes, repeaters }: Choice): [Project, string[]] => {
    const [devices, ids] = withRelays({ brief: { project }, gains: forecast.still }, nodes);
    const idOf = (node?: number): string | undefined =>
      node === undefined ? node : (ids.get(node) ?? standing[node].id);
    const chosen = new Map(forecast.teams.map(({ group }, t) => [group.id, idOf(repeaters[t])]));
    // A new relay is no member of the group of every device.
    const placed = updateGroups({ ...project, devices }, chosen.keys(), ({ id, members }) => ({
      repeater: chosen.get(id),
      members:
        members ??
        (nodes.length > 0
          ? idsOf(project.devices).filter((own) => ![...ids.values()].includes(own))
          : undefined),
    }));
    const relays = [...ids.values()];
    const own =
      nodes.length > 0 ? placed : { ...placed, deviceTypes: stored.deviceTypes, radios: stored.radios };
    return [checkProject(isMeshtastic(own) ? withOwnTraffic(own, relays) : own), relays];
  };

  let best = { after: before, relays: [] as string[], excess: excessOf(before, allowed) };
  let isWithinReach = best.excess === 0;
  await untilStopped(async () => {
    let forecastBest: Choice | undefined;
    for (let inVain = 0; best.excess > 0 && size <= most && inVain < MOST_IN_VAIN; size++) {
      const choices = await chooser.ofSize(size);
      const [[first], earlier] = [choices, best];
      const enough = choices.filter(({ excess }) => excess === 0).slice(0, MOST_PLAYED);
      const isGain = !forecastBest || first.excess < forecastBest.excess - 1e-9;
      for (const choice of enough.length > 0 ? enough : isGain ? [first] : []) {
        const [own, relays] = withChoice(choice);
        if (
          size === 0 &&
          isAutomatic(own) === isAutomatic(stored) &&
          own.groups === stored.groups &&
          own.flows === stored.flows
        )
          break;
        const after = await play(own, work);
        const excess = excessOf(after, allowed);
        if (excess < best.excess) best = { after, relays, excess };
        if (excess === 0) break;
      }
      // The first relay of a chain brings nobody in touch, but nearer to it.
      const isNearer =
        first.excess > 0 && forecastBest !== undefined && first.wantDb < 0.9 * forecastBest.wantDb;
      inVain = size === 0 || best !== earlier || isNearer ? 0 : inVain + 1;
      [forecastBest, isWithinReach] = [first, isWithinReach || first.excess === 0];
    }
  });
  return {
    before,
    after: best.after,
    relays: best.relays,
    criterion,
    inTouch,
    isEnough: excessOf(best.after, 1 - inTouch) === 0,
    isWithinReach,
    atLeast: count ? 0 : Math.min(chooser.atLeast, best.excess === 0 ? best.relays.length : Infinity),
    sites: sites.length,
    forbidden: asks.sites ? asks.sites.length - sites.length : 0,
    isStopped: work.isStopped,
  };
}
