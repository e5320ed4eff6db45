import { checkProject } from './check';
import { inPlainWords } from './plain-refusals';
import type { Project } from './schema';

export type Edit = (project: Project) => Project;

/** Projects share what they have in common, so a step costs little. */
interface Step {
  /** What the step did, to finish "Undo …". */
  readonly label: string;
  /** Each has that alternative open in which the step was made, so that undo and redo show what they do. */
  readonly before: Project;
  readonly after: Project;
}

export interface History {
  readonly present: Project;
  readonly past: readonly Step[];
  readonly future: readonly Step[];
  /** Names the gesture that made the last step. Its further edits join that step. */
  readonly gesture?: symbol;
}

const MAX_STEPS = 1000;

export function startHistory(project: Project): History {
  return { present: project, past: [], future: [] };
}

/** The one gate that every edit passes. An edit whose result is no valid project throws, and changes nothing. */
export function applyEdit(history: History, label: string, edit: Edit, gesture?: symbol): History {
  const { present, past } = history;
  const after = edit(present);
  if (after === present) return history;
  inPlainWords(after, () => checkProject(after, present));
  const begun = gesture !== undefined && gesture === history.gesture ? past.at(-1) : undefined;
  const step = { label, before: begun?.before ?? present, after };
  return {
    present: after,
    past: [...(begun ? past.slice(0, -1) : past.slice(1 - MAX_STEPS)), step],
    future: [],
    gesture,
  };
}

/** Adds what follows from the last edit to that same step. */
export function amend(history: History, edit: Edit): History {
  const present = edit(history.present);
  if (present === history.present) return history;
  inPlainWords(present, () => checkProject(present, history.present));
  const last = history.past.at(-1);
  const past =
    last?.after === history.present
      ? [...history.past.slice(0, -1), { ...last, after: present }]
      : history.past;
  return { ...history, present, past };
}

export function undo({ present, past, future }: History): History {
  const step = past.at(-1);
  return step
    ? { present: step.before, past: past.slice(0, -1), future: [...future, step] }
    : { present, past, future };
}

export function redo({ present, past, future }: History): History {
  const step = future.at(-1);
  return step
    ? { present: step.after, past: [...past, step], future: future.slice(0, -1) }
    : { present, past, future };
}
