<!-- Only the paper's own setup has this. -->
<script lang="ts">
  import { Popover } from 'bits-ui';
  import type { Planned } from '../../solver/planning/results';
  import { explainCounts } from '../../solver/presentation/paper-counts';
  import { view } from '../state/view.svelte';

  let { planned }: { planned: Planned } = $props();
  const counts = $derived(explainCounts(planned.project, planned.plan, view.criterion));
</script>

{#if counts}
  <div class="muted" role="note" aria-label="Table III">
    The paper’s Table III gives fewer messages because it counts one link, with both ends on one smaller
    battery.
    <Popover.Root>
      <Popover.Trigger class="text">Show the steps</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content class="floating menu" side="top" aria-label="From this plan to Table III">
          <div class="stack steps">
            <p>{counts.lead}</p>
            <ol class="stack">
              {#each counts.steps as step, i (i)}<li>{step}</li>{/each}
            </ol>
            <p class="muted">{counts.rest}</p>
          </div>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  </div>
{/if}

<style>
  .steps {
    max-width: 520px;
    padding: var(--gap-2);
  }
  ol {
    margin: 0;
    padding-left: var(--gap-4);
  }
</style>
