import { describeDrawn } from '../../solver/presentation/automatic';
import { describeLostPreset } from '../../solver/presentation/mesh-effects';
import { describeImpliedFlows, describeSideEffects } from '../../solver/presentation/side-effects';
import { drawnIfBegunByHand, withEditedLinks, withLinksOf } from '../../solver/project/edits/automatic-links';
import { isSameWork, switchAlternative } from '../../solver/project/edits/alternatives';
import { withFirstFlows } from '../../solver/project/edits/first-flows';
import { withUsablePreset } from '../../solver/project/edits/mesh-fit';
import { type Selection, selectionIn, selectionOf } from '../../solver/project/edits/remove';
import {
  amend,
  applyEdit,
  type Edit,
  type History,
  redo,
  startHistory,
  undo,
} from '../../solver/project/history';
import { findById, type Named } from '../../solver/project/lookup';
import { newProject } from '../../solver/project/new-project';
import type { Area, Device, Flow, Link, Project } from '../../solver/project/schema';
import type { FileRef } from '../../solver/service/contract';
import type { Amount } from '../../solver/text/traffic-text';
import { notices } from './notices.svelte';

function existing<Item extends Named>(items: readonly Item[], ids: ReadonlySet<string>): Item[] {
  return [...ids].flatMap((id) => findById(items, id) ?? []);
}

/** The open project, its history, and what is selected in it. */
class Editor {
  private history: History = $state.raw(startHistory(newProject()));
  /** The project as it was last opened or saved. */
  private saved: Project | undefined = $state.raw(this.history.present);
  file: FileRef | undefined = $state.raw();
  /** Counts the projects that have been loaded, so that views know when to start afresh. */
  loads: number = $state(0);
  /** May name items that an undo has taken away. */
  selection: Selection = $state.raw(selectionOf());
  /** By device: what it sent when its links last took its flow away. */
  private readonly amounts = new Map<string, Amount>();
  /** An area is selected alone. */
  private areaId: string = $state('');

  /** The project of the newest results, which holds the automatic links. */
  supplied: { readonly project: Project; readonly loads: number } | undefined = $state.raw();

  /** During a shift: that of the moment on show, whose links take their place. */
  moment: Project | undefined = $state.raw();

  /** As it is edited and saved. */
  readonly project: Project = $derived(this.history.present);
  /** As the map, the tables and the inspector show it: with the automatic links, which may be a moment behind. */
  readonly shown: Project = $derived(
    this.supplied?.loads === this.loads
      ? withLinksOf(this.project, this.moment ?? this.supplied.project)
      : this.project,
  );
  readonly dirty: boolean = $derived(!this.saved || !isSameWork(this.project, this.saved));
  readonly undoLabel: string | undefined = $derived(this.history.past.at(-1)?.label);
  readonly redoLabel: string | undefined = $derived(this.history.future.at(-1)?.label);
  /** In the order in which they were selected. */
  readonly devices: Device[] = $derived(existing(this.project.devices, this.selection.devices));
  readonly links: Link[] = $derived(existing(this.shown.links, this.selection.links));
  readonly flows: Flow[] = $derived(existing(this.project.flows ?? [], this.selection.flows));
  readonly hasSelection: boolean = $derived(this.devices.length + this.links.length + this.flows.length > 0);
  readonly area: Area | undefined = $derived(
    this.hasSelection ? undefined : findById(this.project.areas ?? [], this.areaId),
  );

  load(project: Project, file?: FileRef, unsaved = false): void {
    this.history = startHistory(project);
    this.saved = unsaved ? undefined : project;
    this.file = file;
    this.select();
    this.loads++;
    this.amounts.clear();
    notices.forgetProject();
  }

  markSaved(project: Project, file: FileRef): void {
    this.saved = project;
    this.file = file;
  }

  /** Throws, and changes nothing, if the result is no valid project. Edits of one `gesture` undo together. */
  edit(label: string, edit: Edit, gesture?: symbol): void {
    const { project } = this;
    this.history = applyEdit(this.history, label, (own) => withUsablePreset(own, edit(own)), gesture);
    const lost = describeLostPreset(project, this.project);
    if (lost) notices.info(lost);
  }

  /** For an edit by hand: the flows follow the links in the same step, and what else has changed is said, after `lead`. */
  change(label: string, edit: Edit, lead?: string): void {
    const { project, shown } = this;
    const history = applyEdit(this.history, label, (own) =>
      withUsablePreset(own, drawnIfBegunByHand(own, edit(own))),
    );
    const edited = history.present;
    if (edited === project) return;
    // An automatic link that is now drawn was there before, and so gives its sender no traffic.
    const drawn = shown.links.filter(({ id, automatic }) => automatic && findById(edited.links, id));
    const before = drawn.length > 0 ? { ...project, links: [...project.links, ...drawn] } : project;
    this.history = amend(history, () => withFirstFlows(before, edited, this.amounts));
    const effects = [
      ...describeDrawn(edited, drawn),
      ...describeSideEffects(before, edited),
      ...describeImpliedFlows(edited, this.project),
    ];
    notices.remark([lead ?? [], effects].flat().join(' '));
  }

  /** Lets an edit reach the automatic links too. Those that it changes become drawn ones. */
  onLinks(edit: Edit): Edit {
    return (project) => withEditedLinks(project, project === this.project ? this.shown : project, edit);
  }

  /** Adds what follows from the last edit to that same undo step. It does not make a saved project unsaved. */
  amend(edit: Edit): void {
    const wasSaved = !this.dirty;
    this.history = amend(this.history, edit);
    if (wasSaved) this.saved = this.project;
  }

  /** Runs `work`, which appends items, and selects the new devices and links, or else the new flows. */
  private selectAdded(work: () => void): void {
    const before = this.project;
    work();
    if (this.project === before) return;
    const added = (list: keyof Selection): string[] =>
      (this.project[list] ?? []).slice(before[list]?.length).map(({ id }) => id);
    this.select(added('devices'), added('links'));
    if (!this.hasSelection) this.selectIn('flows', added('flows'));
  }

  /** For an edit that appends items, with the traffic that they are to have. */
  add(label: string, edit: Edit): void {
    this.selectAdded(() => this.edit(label, edit));
  }

  /** For an edit that draws links, whose senders get traffic where they need it. */
  draw(label: string, edit: Edit): void {
    this.selectAdded(() => this.change(label, edit));
  }

  /** Looking at another alternative is no edit. */
  openAlternative(id: string): void {
    this.history = { ...this.history, present: switchAlternative(this.project, id), gesture: undefined };
  }

  /** Returns what takes back all that is done from now on, as if it had never been. */
  checkpoint(): () => void {
    const { history, loads } = this;
    return () => loads === this.loads && (this.history = history);
  }

  undo(): void {
    this.history = undo(this.history);
    notices.remark();
  }

  redo(): void {
    this.history = redo(this.history);
    notices.remark();
  }

  select(devices?: Iterable<string>, links?: Iterable<string>): void {
    this.selection = selectionOf(devices, links);
    this.areaId = '';
  }

  selectArea(id: string): void {
    this.select();
    this.areaId = id;
  }

  selectIn(list: keyof Selection, ids: Iterable<string>): void {
    this.selection = selectionIn(list, ids);
  }

  toggle(list: keyof Selection, id: string): void {
    const ids = [...this.selection[list]];
    const toggled = ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id];
    this.selection = { ...this.selection, [list]: new Set(toggled) };
  }
}

export const editor = new Editor();
