import { PLAN_KEYS, type Project } from '../../solver/project/schema';
import { STUDIES, type StudyId } from '../../solver/studies';
import { checkSettings, DEFAULT_SETTINGS, type StudySettings } from '../../solver/studies/settings';
import type { Report } from '../../solver/studies/study';
import { BatchRun } from '../state/batch-run.svelte';
import { editor } from '../state/editor.svelte';
import { notices } from '../state/notices.svelte';
import { withSuppliedLinks } from '../state/supplied';

interface Finished {
  readonly report: Report;
  readonly settings: StudySettings;
  readonly project?: Project;
}

/** Whether the open plan has changed since. A new title, say, changes no result. */
const isEarlier = (project?: Project): boolean =>
  project !== undefined && PLAN_KEYS.some((key) => project[key] !== editor.project[key]);

/** Each study keeps its settings and its last report while others are looked at. */
class Studies {
  readonly run = new BatchRun('study');
  name: StudyId = $state('sweep');
  source: 'project' | 'random' = $state('project');
  /** The study that `run` is about, and the plan that it began on. */
  begun: { readonly name: StudyId; readonly project?: Project } | undefined = $state.raw();
  private changed: Partial<Record<StudyId, StudySettings>> = $state.raw({});
  private reports: Partial<Record<StudyId, Finished>> = $state.raw({});

  readonly settings: StudySettings = $derived(
    this.changed[this.name] ?? { ...DEFAULT_SETTINGS, ...STUDIES[this.name].defaults },
  );
  readonly project: Project | undefined = $derived(
    STUDIES[this.name].source === 'project' ||
      (STUDIES[this.name].source === 'either' && this.source === 'project')
      ? editor.project
      : undefined,
  );
  readonly finished: Finished | undefined = $derived(this.reports[this.name]);
  /** The report is about a plan that is no longer the open one. An undo may bring that back. */
  readonly isOfEarlierPlan: boolean = $derived(isEarlier(this.finished?.project));
  readonly isOutdated: boolean = $derived(
    this.isOfEarlierPlan ||
      Boolean(this.finished?.project) !== Boolean(this.project) ||
      JSON.stringify(this.finished?.settings) !== JSON.stringify(this.settings),
  );
  /** The run of the study that is being looked at. */
  readonly ownRun: BatchRun | undefined = $derived(this.begun?.name === this.name ? this.run : undefined);
  readonly failure: string | undefined = $derived(
    isEarlier(this.begun?.project) ? undefined : this.ownRun?.failure,
  );

  /** Throws if a value is not allowed. */
  change(changes: Partial<StudySettings>): void {
    this.changed = { ...this.changed, [this.name]: checkSettings({ ...this.settings, ...changes }) };
  }

  /** Reports on random networks outlive a project. */
  forgetProject(): void {
    this.reports = Object.fromEntries(Object.entries(this.reports).filter(([, { project }]) => !project));
  }

  start(): Promise<void> {
    const { name, settings, project } = this;
    if (this.begun && this.begun.name !== name && this.run.progress !== undefined)
      notices.info(`${STUDIES[this.begun.name].title} was stopped, since one study runs at a time.`);
    this.begun = { name, project };
    return this.run.start(
      async () => ({ name, settings, project: project && (await withSuppliedLinks(project)) }),
      (input, samples) =>
        (this.reports = {
          ...this.reports,
          [name]: { settings, project, report: STUDIES[name].report(input, samples) },
        }),
    );
  }
}

export const studies = new Studies();
