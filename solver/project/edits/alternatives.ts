import { getById } from '../lookup';
import { type Alternative, PLAN_KEYS, type PlanFields, type Project } from '../schema';
import { distinct, idMaker } from './ids';
import { type Changes, updateItems, withChanges } from './update';

/** With `undefined` for each field that the plan leaves out. */
const fieldsOf = (plan: PlanFields): Changes<PlanFields> =>
  Object.fromEntries(PLAN_KEYS.map((key) => [key, plan[key]]));

const planOf = (project: Project): PlanFields => withChanges({} as PlanFields, fieldsOf(project));

/** The one that is being edited. It has no `plan`, because its plan is the project's own. */
export function openAlternative({ alternatives }: Project): Alternative | undefined {
  return alternatives?.find(({ plan }) => !plan);
}

/** The project as it would be with `plan` open. */
export function withPlan(project: Project, plan: PlanFields): Project {
  return withChanges<Project>(project, fieldsOf(plan));
}

/** The id that a project's only plan gets when it is given an alternative. */
export const FIRST_ALTERNATIVE = 'a1';

function putAway(project: Project): Alternative[] {
  const alternatives = project.alternatives?.length
    ? project.alternatives
    : [{ id: FIRST_ALTERNATIVE, name: 'First plan' }];
  return alternatives.map((alternative) =>
    alternative.plan ? alternative : { ...alternative, plan: planOf(project) },
  );
}

/** Keeps the plan as it stands, and goes on with a copy of it. */
export function addAlternative(project: Project, name: string): Project {
  const kept = putAway(project);
  return { ...project, alternatives: [...kept, distinct(kept, { id: idMaker(kept, 'a')(), name })] };
}

export function switchAlternative(project: Project, id: string): Project {
  const { plan, ...opened } = getById(project.alternatives ?? [], id);
  if (!plan) return project;
  return {
    ...withPlan(project, plan),
    alternatives: putAway(project).map((alternative) => (alternative.id === id ? opened : alternative)),
  };
}

const isShallowCopy = (a: object, b: object): boolean =>
  Object.keys({ ...a, ...b }).every((key) => a[key as keyof object] === b[key as keyof object]);

/** Whether no edit lies between the two, whichever alternative is open. It compares by identity, as edits keep it. */
export function isSameWork(a: Project, b: Project): boolean {
  if (a === b) return true;
  if (!a.alternatives || a.alternatives?.length !== b.alternatives?.length) return false;
  const [own, other] = [a, b].map(putAway);
  const shared = (project: Project): object => ({
    ...withPlan(project, {} as PlanFields),
    alternatives: undefined,
  });
  return (
    isShallowCopy(shared(a), shared(b)) &&
    own.every(
      ({ id, name, plan }, i) =>
        id === other[i].id &&
        name === other[i].name &&
        isShallowCopy(fieldsOf(plan as PlanFields), fieldsOf(other[i].plan as PlanFields)),
    )
  );
}

export function renameAlternative(project: Project, id: string, name: string): Project {
  const { alternatives = [] } = project;
  if (getById(alternatives, id).name === name) return project;
  return { ...project, alternatives: updateItems(alternatives, [id], () => ({ name })) };
}

/** Removing the open one opens another. With one left, the project has no alternatives. */
export function removeAlternative(project: Project, id: string): Project {
  const other = project.alternatives?.find((alternative) => alternative.id !== id);
  const { alternatives = [], ...base } =
    other && openAlternative(project)?.id === id ? switchAlternative(project, other.id) : project;
  const left = alternatives.filter((alternative) => alternative.id !== id);
  return left.length > 1 ? { ...base, alternatives: left } : base;
}
