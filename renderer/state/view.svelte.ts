import { COMPARED_IDS, type CriterionId, USUAL_CRITERIA } from '../../solver/allocation/criteria';
import type { Scenario } from '../../solver/battery/outcomes';
import type { MapFigureId } from '../../solver/presentation/map-figures';
import type { LatLon } from '../../solver/propagation/geodesy';
import { preferences } from './preferences.svelte';

export type Tool = 'select' | 'device' | 'link' | 'area' | 'ruler';
export type Tab =
  'compare' | 'links' | 'devices' | 'band' | 'terrain' | 'alternatives' | 'schemes' | 'studies' | 'traffic';

/** A dock that has been dragged lower than this shows little but its tabs. */
const LEAST_USEFUL_DOCK_PX = 120;

/** How the project is being looked at. None of it is an edit. */
class View {
  /** Side by side; never empty. */
  criteria: readonly CriterionId[] = $state.raw(USUAL_CRITERIA);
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

  /** The one of `criteria` that the map, the tables and the inspector show. */
  get criterion(): CriterionId {
    return preferences.criterion;
  }

  set criterion(id: CriterionId) {
    preferences.criterion = id;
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
    this.criteria = ids.length > 0 ? COMPARED_IDS.filter((id) => ids.includes(id)) : USUAL_CRITERIA;
    if (!this.criteria.includes(this.criterion)) this.criterion = this.criteria[0];
  }
}

export const view = new View();
