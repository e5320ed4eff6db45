import { findById } from '../../solver/project/lookup';
import { editor } from './editor.svelte';
import { lanes } from './lane.svelte';
import { aboutPlan, Question } from './question.svelte';
import { results } from './results.svelte';

const selected: string = $derived(editor.devices.length === 1 ? editor.devices[0].id : '');

/** How far the selected device reaches. Moving it changes nothing, so a drag keeps the figure that it began with. */
export const selectedReach = new Question(
  lanes.main,
  'reach',
  () => {
    const planned = results.atRest;
    const device = planned && findById(planned.project.devices, selected)?.id;
    return device ? { ...aboutPlan(planned), device, topic: device } : undefined;
  },
  'The reach could not be worked out.',
);
