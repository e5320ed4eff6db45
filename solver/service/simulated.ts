// A simulation is kept apart from the plan that it was made for, so that it outlives edits which change no figure.
import { type Plan, resultUnder } from '../planning/results';
import { areSetAlike } from '../planning/run/results';
import { isSame } from '../planning/slots';
import type { Project } from '../project/schema';

/** No simulation depends on these. */
const IGNORED: readonly string[] = ['name', 'requirements', 'alternatives', 'sitePlan'];
const NAMED_LISTS: readonly string[] = ['devices', 'deviceTypes', 'links', 'flows', 'groups', 'areas'];

type Fields = Readonly<Record<string, unknown>>;

function areFieldsAlike(
  a: object,
  b: object,
  isAlike: (key: string, a: unknown, b: unknown) => boolean,
): boolean {
  return (
    a === b ||
    Object.keys({ ...a, ...b }).every((key) => {
      const [own, other] = [(a as Fields)[key], (b as Fields)[key]];
      return own === other || isAlike(key, own, other);
    })
  );
}

/** Whether two versions of a project differ only in names, requirements and a mesh's own preset. It goes by identity, which edits keep. */
export function simulatesAlike(a: Project, b: Project): boolean {
  return areFieldsAlike(a, b, (key, own, other) => {
    if (key === 'band') return areFieldsAlike(a.band, b.band, (field) => field === 'preset');
    if (!NAMED_LISTS.includes(key) || !Array.isArray(own) || !Array.isArray(other))
      return IGNORED.includes(key);
    return (
      own.length === other.length &&
      own.every((item, at) => areFieldsAlike(item, other[at], (field) => field === 'name'))
    );
  });
}

/**
 * `plan` with the figures of `simulated`, which `runPlan` gave. Nothing, unless that has the same routes, and the same settings under
 * every criterion. A mesh takes the presets that `simulated` has, and the others go on awaiting theirs.
 */
export function withSimulation(plan: Plan, simulated: Plan): Plan | undefined {
  if (plan.rest) {
    const rest = simulated.rest && withSimulation(plan.rest.plan, simulated.rest.plan);
    return rest && { ...plan, rest: { ...plan.rest, plan: rest } };
  }
  const columnsOf = ({ fleet, traffic }: Plan): ArrayLike<number>[] => [
    fleet.sender,
    fleet.receiver,
    traffic.flowSlots,
    traffic.links,
  ];
  const theirs = columnsOf(simulated);
  if (!columnsOf(plan).every((column, i) => isSame(column, theirs[i]))) return undefined;
  const results = [];
  for (const result of plan.results) {
    const other = resultUnder(simulated, result.criterion);
    if (result.status === 'awaiting' || result.status === 'simulated') {
      results.push(other?.solved ? other : result);
      continue;
    }
    const solved = other?.solved;
    const [own, played] = [result.solved?.packets, solved?.packets];
    if (result.solved && !(solved?.run && own && played && areSetAlike(own, played))) return undefined;
    results.push(result.solved ? { ...result, solved } : result);
  }
  return { ...plan, results };
}
