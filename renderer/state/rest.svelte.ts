import { untrack } from 'svelte';
import type { Planned } from '../../solver/planning/results';
import { results } from './results.svelte';
import { view } from './view.svelte';

/** For what need not follow a drag: the newest plan, or the one that the drag began with. */
class AtRest {
  readonly planned: Planned | undefined = $derived(
    view.dragging ? untrack(() => results.planned) : results.planned,
  );
}

export const atRest = new AtRest();
