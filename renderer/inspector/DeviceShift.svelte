<!-- What the shift makes of one device. -->
<script lang="ts">
  import { acronym } from '../../solver/allocation/criteria';
  import { secondsIn } from '../../solver/planning/shift/results';
  import { formatCounted } from '../../solver/presentation/requirement-words';
  import { describeGaps, leftText } from '../../solver/presentation/shift-figures';
  import { typeOf } from '../../solver/project/lookup';
  import type { Device } from '../../solver/project/schema';
  import { formatDuration } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import { shift } from '../state/shift.svelte';
  import { view } from '../state/view.svelte';
  import Readout from './Readout.svelte';
  import Section from './Section.svelte';

  let { device }: { device: Device } = $props();

  const { planned } = $derived(shift);
  const solved = $derived(planned?.under(view.criterion)?.solved);
  const slot = $derived(planned?.deviceSlot(device.id) ?? -1);
  const gaps = $derived(solved?.shift?.devices.gaps[slot]);
  const rows = $derived.by(() => {
    if (!planned || !solved || !gaps) return [];
    const losses = (editor.project.flows ?? [])
      .filter(({ from }) => from === device.id)
      .flatMap(({ id }) => solved.flows.loss[planned.flowSlot(id)] ?? []);
    return [
      !typeOf(editor.project, device).mains && {
        label: 'Charge left',
        explanation: 'Its charge at the end of the shift.',
        value: leftText(solved, slot),
      },
      losses.length > 0 && {
        label: 'Its worst flow delivers',
        explanation: 'The smallest part of its messages that any of its flows delivers over the shift.',
        value: formatCounted(1 - Math.max(...losses)),
      },
      {
        label: 'Out of touch',
        explanation: 'The time for which it has traffic left out, or is out of reach of its talk group.',
        value: gaps.length > 0 ? formatDuration(secondsIn(gaps)) : 'never',
        isBad: gaps.length > 0,
      },
    ].filter((row) => row !== false);
  });
</script>

{#if gaps}
  <Section
    name="Over the shift"
    detail="under {acronym(view.criterion)}{shift.isCurrent ? '' : ', out of date'}"
  >
    <Readout {rows} />
    {#if gaps.length > 0}<p class="note">That is {describeGaps(gaps)}.</p>{/if}
  </Section>
{/if}
