<script lang="ts">
  import { schemeChart } from '../../solver/presentation/charts/scheme-chart';
  import { schemeOptions } from '../../solver/presentation/choice-fields';
  import { setScheme } from '../../solver/project/edits/update';
  import { idsOf } from '../../solver/project/lookup';
  import { formatNumber, plural } from '../../solver/text/units';
  import Chart from '../charts/Chart.svelte';
  import { dialogs } from '../state/dialogs.svelte';
  import { editor } from '../state/editor.svelte';
  import Choice from '../ui/Choice.svelte';
  import RunButton from '../ui/RunButton.svelte';
  import Workbench from '../ui/Workbench.svelte';
  import MeasuredDialog from './MeasuredDialog.svelte';
  import { schemes } from './schemes.svelte';
  import SimulateDialog from './SimulateDialog.svelte';

  const ORIGINS = {
    paper: 'From Table II of the paper',
    simulated: 'Simulated',
    measured: 'Fitted to measurements',
  };
  const scheme = $derived(schemes.shown);
  const links = $derived(editor.links.length > 0 ? editor.links : editor.shown.links);
</script>

<div class="row tab-tools">
  <button onclick={() => dialogs.show(MeasuredDialog)}>Fit Measured…</button>
  <RunButton run={schemes.run} label="Simulate New…" onstart={() => dialogs.show(SimulateDialog)} />
</div>
<Workbench label="Error curves">
  {#snippet settings()}
    <Choice
      label="Show scheme"
      value={scheme.id}
      options={schemeOptions(schemes.all)}
      onchange={(id) => (schemes.chosenId = id)}
    />
    <p class="muted" role="note" aria-label="Origin">
      {scheme.origin ? ORIGINS[scheme.origin] : 'Origin not stated'}{scheme.packetBits
        ? `, for packets of ${scheme.packetBits} bits`
        : ''}{scheme.validSnrDb ? `, from ${scheme.validSnrDb.join(' to ')} dB` : ''}. It carries {formatNumber(
        scheme.bitsPerSymbol * scheme.codeRate,
      )} bit/s/Hz.
    </p>
    <table class="figures" aria-label="Fit">
      <thead><tr><th>Round</th><th>g</th><th>d</th></tr></thead>
      <tbody>
        {#each scheme.g as gain, m (m)}<tr>
            <td>{m + 1}</td><td>{formatNumber(gain)}</td><td>{formatNumber(scheme.d[m])}</td>
          </tr>{/each}
      </tbody>
    </table>
    <button
      disabled={links.length === 0}
      onclick={() =>
        editor.change(
          'Change Scheme',
          editor.onLinks((project) => setScheme(project, idsOf(links), scheme)),
        )}
    >
      Use on {editor.links.length > 0 ? plural(links.length, 'Selected Link') : 'All Links'}
    </button>
  {/snippet}
  {#if schemes.run.failure}<p class="bad" role="alert">{schemes.run.failure}</p>{/if}
  <div class="chart">
    <Chart spec={schemeChart(scheme)} />
  </div>
</Workbench>

<style>
  .chart {
    max-width: 900px;
  }
</style>
