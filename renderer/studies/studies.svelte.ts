import type { Project } from '../../solver/project/schema';
import { STUDIES, type StudyId } from '../../solver/studies';
import { checkSettings, DEFAULT_SETTINGS, type StudySettings } from '../../solver/studies/settings';
import type { Report } from '../../solver/studies/study';
import { BatchRun } from '../state/batch-run.svelte';
import { editor } from '../state/editor.svelte';

interface Finished {
  readonly report: Report;
  readonly settings: StudySettings;
  readonly project?: Project;
}

/** Each study keeps its settings and its last report while others are looked at. */
class Studies {
  readonly run = new BatchRun('study');
  name: StudyId = $state('sweep');
  source: 'project' | 'random' = $state('project');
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
  readonly isOutdated: boolean = $derived(
    this.finished?.project !== this.project ||
      JSON.stringify(this.finished?.settings) !== JSON.stringify(this.settings),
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
    return this.run.start(
      () => ({ name, settings, project }),
      (input, samples) =>
        (this.reports = {
          ...this.reports,
          [name]: { settings, project, report: STUDIES[name].report(input, samples) },
        }),
    );
  }
}

export const studies = new Studies();
