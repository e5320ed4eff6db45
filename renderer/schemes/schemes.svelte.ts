import { untrack } from 'svelte';
import type { Scheme } from '../../solver/harq/schemes';
import { formsOf } from '../../solver/presentation/forms';
import { distinct } from '../../solver/project/edits/ids';
import { availableSchemes, withScheme } from '../../solver/project/edits/update';
import type { ErrorPoint } from '../../solver/link-simulation/fit';
import { simulatedScheme } from '../../solver/link-simulation/schemes';
import { forScheme, type Simulation } from '../../solver/studies/simulations';
import { BatchRun } from '../state/batch-run.svelte';
import { editor } from '../state/editor.svelte';
import { notices } from '../state/notices.svelte';

/** The scheme that is being looked at, and the making of new ones. */
class Schemes {
  readonly run = new BatchRun('simulation');
  chosenId: string | undefined = $state();
  readonly all: Scheme[] = $derived(availableSchemes(editor.project));
  readonly shown: Scheme = $derived(
    this.all.find(({ id }) => id === (this.chosenId ?? editor.shown.links[0]?.scheme)) ?? this.all[0],
  );

  add(made: Scheme): void {
    const scheme = distinct(this.all, made);
    editor.edit('Add Scheme', (project) => withScheme(project, scheme));
    this.chosenId = scheme.id;
  }

  /** Reactive. Packet radios have no Schemes tab to show a simulation in, and no use for its result. */
  follow(): void {
    if (!formsOf(editor.project).hasSchemes && untrack(() => this.run.reset()))
      untrack(() => notices.info('The simulation was stopped, since packet radios have no schemes.'));
  }

  simulate(simulation: Simulation): Promise<void> {
    return this.run.start(
      () => forScheme(simulation),
      (request, points: ErrorPoint[][]) => this.add(simulatedScheme(request, points.flat())),
    );
  }
}

export const schemes = new Schemes();
