<script lang="ts">
  import { datumWarnings } from '../../solver/ground/terrain/elevation';
  import { pathOfLink } from '../../solver/planning/paths';
  import { profileChart } from '../../solver/presentation/charts/profile-chart';
  import { lossesInWords } from '../../solver/presentation/link-budget';
  import { linkWarnings } from '../../solver/presentation/warnings';
  import { findById, linkName } from '../../solver/project/lookup';
  import Chart from '../charts/Chart.svelte';
  import { editor } from '../state/editor.svelte';
  import { results } from '../state/results.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { terrain } from './terrain.svelte';

  /** The last link that was selected stays while one of its ends is dragged. */
  let lastId = '';
  const id = $derived.by(() => {
    const [device] = editor.devices;
    const touching = editor.shown.links.filter(({ from, to }) => from === device?.id || to === device?.id);
    return (lastId =
      editor.links[0]?.id ?? (touching.find((link) => link.id === lastId) ?? touching[0])?.id ?? '');
  });
  const project = $derived(results.planned?.project);
  const link = $derived(project && findById(project.links, id));
  const path = $derived(project && link && pathOfLink(project, link));
</script>

<div class="row tab-tools"><CommandButton id="getTerrain" /><CommandButton id="loadTerrain" /></div>
<div class={['stack tab-page', { stale: results.overdue }]}>
  {#if !editor.project.propagation.terrain}
    <p>
      Get the terrain from the network, or load a GeoTIFF, SRTM, ASCII grid or PMTiles file, to see the
      profile between two devices and include its diffraction loss in their link.
    </p>
  {:else if project && link && path}
    <p role="status" aria-label="Diffraction">
      <b>{linkName(project, link)}</b>: {link.pathLossDb === undefined
        ? lossesInWords(path)
        : 'its measured loss is used instead of the terrain'}.
      <span class="warn">{linkWarnings(project, link, path.warningBits).join(' ')}</span>
    </p>
    {#if path.terrain}<div class="chart">
        <Chart spec={profileChart(path.terrain, path.cover)} legend />
      </div>{/if}
  {:else}
    <p class="muted">Select a link, or a device that has one.</p>
  {/if}
  {#each datumWarnings(terrain.files) as warning (warning)}<p class="warn">{warning}</p>{/each}
</div>
