<script lang="ts">
  import { acronym } from '../../solver/allocation/criteria';
  import type { CriterionResult, Planned } from '../../solver/planning/results';
  import { MESH_FIGURES } from '../../solver/presentation/mesh-figures';
  import { channelUseTone, withMark } from '../../solver/presentation/preset-table';
  import { underOnly } from '../../solver/presentation/rest';
  import { planWarnings } from '../../solver/presentation/warnings';
  import { plural } from '../../solver/text/units';
  import { results } from '../state/results.svelte';
  import { shift } from '../state/shift.svelte';

  let { planned, result }: { planned: Planned; result: CriterionResult } = $props();

  const { criterion, status, solved } = $derived(result);
  const [words, tone] = $derived.by(() => {
    if (results.isOutOfDate) return ['out of date', 'warn'];
    if (solved) return ['simulated', 'good'];
    return results.refusal
      ? ['not simulated', 'bad']
      : [status === 'empty' ? 'no nodes' : shift.moment ? 'figures are in Compare' : 'no figures yet', ''];
  });
  const { reach, channelUse } = MESH_FIGURES;
  /** Compare has them under its table, where a low window hides them. */
  const warnings = $derived(planWarnings(planned.project, underOnly(planned.plan, criterion)));
</script>

<b class={tone}>{acronym(criterion)}: {words}</b>
{#if solved}
  {@const use = channelUse.value(solved)}
  <span class={{ stale: results.overdue }} title={reach.explanation}>reach {reach.text(solved)}</span>
  <span class={[channelUseTone(use), { stale: results.overdue }]} title={channelUse.explanation}>
    {withMark(`channel use ${channelUse.format(use)}`, channelUseTone(use))}
  </span>
{/if}
{#if warnings.length > 0}<span class="warn" title={warnings.join('\n')}>
    ⚠ {plural(warnings.length, 'warning')}
  </span>{/if}

<style>
  b {
    font-weight: 600;
  }
</style>
