<script lang="ts">
  import { acronym, criterionOf } from '../../solver/allocation/criteria';
  import { activeLinks, solvedResults } from '../../solver/planning/results';
  import { viewOf } from '../../solver/presentation/access';
  import type { ShownPlan } from '../../solver/presentation/rest';
  import type { BandProject } from '../../solver/project/schema';
  import { formatChange, formatHertz, formatPercent, plural } from '../../solver/text/units';
  import { results } from '../state/results.svelte';
  import BandStrip from './BandStrip.svelte';
  import { tally } from './tally';

  let { project, plan }: { project: BandProject; plan: ShownPlan } = $props();

  const solved = $derived(solvedResults(plan));
  const { subcarriers, bandwidthHz } = $derived(project.band);
  const links = $derived(activeLinks(project, plan));
  const bindings = $derived(viewOf(project).bindings.map(({ label }) => label));
</script>

<table class="figures" aria-label="Band plan">
  <thead>
    <tr>
      <td></td>
      <th class="wide">
        {formatHertz(bandwidthHz)}{subcarriers
          ? ` in ${plural(subcarriers, 'subcarrier')} of ${formatHertz(bandwidthHz / subcarriers)}`
          : ', in continuous shares'}, link by link
      </th>
      {#if subcarriers}<th title="How much worse the objective is than with continuous shares.">
          Cost of whole<br />subcarriers
        </th>{/if}
      {#if !plan.leftOut}<th title="How much the criterion’s own objective would improve.">
          1% more bandwidth:<br />objective
        </th>
        <th title="How the time until the first battery runs out would change.">
          1% more bandwidth:<br />first battery empty
        </th>{/if}
      <th title="The number of links that each constraint limits. The Links table shows which they are.">
        Links limited by
      </th>
    </tr>
  </thead>
  <tbody>
    {#each solved as result (result.criterion)}
      {@const gain = results.advice.bandGains?.find(({ criterion }) => criterion === result.criterion)}
      <tr>
        <th scope="row" title={criterionOf(result.criterion).name}>{acronym(result.criterion)}</th>
        <td><BandStrip {project} {links} {result} /></td>
        {#if result.solved.rounding}<td>{formatPercent(result.solved.rounding.cost)}</td>{/if}
        {#if !plan.leftOut}<td>{gain ? formatChange(gain.objective) : '…'}</td>
          <td>{gain ? formatChange(gain.firstEmptyS) : '…'}</td>{/if}
        <td>{tally(bindings, result.solved.binding)}</td>
      </tr>
    {/each}
  </tbody>
</table>
{#if !subcarriers}<p class="note">
    For a radio with whole subcarriers, give their number under Band in the project’s settings.
  </p>{/if}

<style>
  table.figures .wide {
    width: 100%;
    text-align: left;
  }
</style>
