import {
  CRITERION_IDS,
  type CriterionId,
  type ListedId,
  USUAL_CRITERIA,
} from '../../solver/allocation/criteria';
import { isPresetId, modeIdOf } from '../../solver/allocation/criteria/presets';
import type { Scenario } from '../../solver/battery/outcomes';
import { viewOf } from '../../solver/presentation/access';
import type { MapFigureId } from '../../solver/presentation/map-figures';
import { updateSection } from '../../solver/project/edits/update';
import { comparedPresets, ownPreset } from '../../solver/project/mesh';
import { isLorawan } from '../../solver/project/schema';
import type { LatLon } from '../../solver/propagation/geodesy';
import { editor } from './editor.svelte';
import { preferences } from './preferences.svelte';

export type Tool = 'select' | 'device' | 'link' | 'track' | 'area' | 'ruler';
export type Tab =
  'compare' | 'links' | 'devices' | 'band' | 'terrain' | 'alternatives' | 'schemes' | 'studies' | 'traffic';

/** A dock that has been dragged lower than this shows little but its tabs. */
const LEAST_USEFUL_DOCK_PX = 120;

/** How the project is being looked at. None of it is an edit, but for the choice of a mesh's preset. */
class View {
  /** The optimisers that are compared; never empty. */
  chosen: readonly ListedId[] = $state.raw(USUAL_CRITERIA);
  private readonly hasAdr: boolean = $derived(isLorawan(editor.project));
  readonly hasPresets: boolean = $derived(viewOf(editor.project).compares === 'presets');
  /** As JSON, so that the list keeps its identity through the edits that leave it as it is. */
  private readonly presets: string = $derived(
    this.hasPresets ? JSON.stringify(comparedPresets(editor.project)) : '',
  );
  private readonly preset: CriterionId | undefined = $derived(
    this.hasPresets ? ownPreset(editor.project) : undefined,
  );
  /** Side by side. For a mesh, they are its presets. */
  readonly criteria: readonly CriterionId[] = $derived(
    this.presets ? JSON.parse(this.presets) : this.hasAdr ? [...this.chosen, 'adr'] : this.chosen,
  );
  scenario: Scenario = $state('steady');
  linkFigure: MapFigureId = $state('marginDb');
  /** Until a figure is picked, a crowd of devices is coloured by its batteries. */
  dotsShowLife: boolean = $state(true);
  tool: Tool = $state('select');
  /** The id of the type that the Device tool places, once one has been picked. */
  deviceType: string | undefined = $state();
  /** While the manual is open. */
  manualPage: string | undefined = $state();
  tab: Tab = $state('compare');
  cursor: LatLon | undefined = $state.raw();
  /** The link whose other schemes are on show. */
  trialLink: string | undefined = $state();
  /** Where the context menu was opened. */
  menuAt: LatLon | undefined = $state.raw();
  /** Marks the devices whose loss would cut others off. */
  showsWeakPoints: boolean = $state(false);
  /** Compare has the remedies of an infeasible plan folded away, to make room for the rest. */
  hidesRemedies: boolean = $state(false);
  dragging: boolean = $state(false);

  /** The one of `criteria` that the map, the tables and the inspector show. That of a mesh is its own preset. */
  get criterion(): CriterionId {
    return this.preset ?? (this.hasAdr ? preferences.criterion : this.optimiser);
  }

  set criterion(id: CriterionId) {
    if (!isPresetId(id)) preferences.criterion = id;
    else if (this.preset && id !== this.preset)
      editor.edit('Set Preset', (project) => updateSection(project, 'band', { preset: modeIdOf(id) }));
  }

  /** For what must optimise: the criterion on show, or the first one in place of ADR. */
  get optimiser(): ListedId {
    return preferences.criterion === 'adr' ? this.chosen[0] : preferences.criterion;
  }

  /** The place on the map that a command is meant for, if the pointer names one. */
  get here(): LatLon | undefined {
    return this.menuAt ?? this.cursor;
  }

  show(tab: Tab): void {
    this.tab = tab;
    preferences.dockFolded = false;
    if (!this.isInView(tab)) preferences.dockHeight = undefined;
  }

  isInView(tab: Tab): boolean {
    const { dockFolded, dockHeight = Infinity } = preferences;
    return this.tab === tab && !dockFolded && dockHeight >= LEAST_USEFUL_DOCK_PX;
  }

  compare(ids: readonly CriterionId[]): void {
    const chosen = CRITERION_IDS.filter((id) => ids.includes(id));
    this.chosen = chosen.length > 0 ? chosen : USUAL_CRITERIA;
    if (preferences.criterion !== 'adr' && !this.chosen.includes(preferences.criterion))
      this.criterion = this.chosen[0];
  }
}

export const view = new View();
