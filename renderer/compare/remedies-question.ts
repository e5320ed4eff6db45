import type { Project } from '../../solver/project/schema';
import { lanes } from '../state/lane.svelte';
import { Question } from '../state/question.svelte';
import { view } from '../state/view.svelte';
import { terrain } from '../terrain/terrain.svelte';

/** Nothing is asked during a drag. */
export const remediesQuestion = (project: () => Project): Question<'remedies'> =>
  new Question(
    lanes.advice,
    'remedies',
    () =>
      view.dragging
        ? undefined
        : { project: project(), criteria: view.chosen, hasGround: !terrain.hindrance },
    'The remedies could not be worked out.',
  );

/** What stands in for the remedies until they come. */
export const waitingWords = (): string =>
  view.dragging ? 'Remedies are worked out when the drag ends.' : 'Looking for remedies…';
