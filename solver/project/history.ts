import { checkProject } from './check';
import type { Project } from './schema';

export type Edit = (project: Project) => Project;

interface Step {
  /** What the step did, to finish "Undo …". */
  readonly label: string;
  /** The project on its far side. Projects share what they have in common, so a step costs little. */
  readonly project: Project;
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
  const { present } = history;
  const edited = edit(present);
  if (edited === present) return history;
  const continues = gesture !== undefined && gesture === history.gesture;
  const past = continues ? history.past : [...history.past.slice(1 - MAX_STEPS), { label, project: present }];
  return { present: checkProject(edited, present), past, future: [], gesture };
}

export function undo(history: History): History {
  const step = history.past.at(-1);
  if (!step) return history;
  const future = [...history.future, { label: step.label, project: history.present }];
  return { present: step.project, past: history.past.slice(0, -1), future };
}

export function redo(history: History): History {
  const step = history.future.at(-1);
  if (!step) return history;
  const past = [...history.past, { label: step.label, project: history.present }];
  return { present: step.project, past, future: history.future.slice(0, -1) };
}
