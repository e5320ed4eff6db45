<script lang="ts">
  import { cellAt } from '../../solver/ground/terrain/grid';
  import { COVERAGE_VIEWS, describeCell, usualCoverageOf } from '../../solver/presentation/coverage';
  import { placementsAt } from '../../solver/project/catalogue/placements';
  import { findById, nameOf } from '../../solver/project/lookup';
  import { formatDb, formatDistance } from '../../solver/text/units';
  import { dialogs } from '../state/dialogs.svelte';
  import { editor } from '../state/editor.svelte';
  import { view } from '../state/view.svelte';
  import Progress from '../ui/Progress.svelte';
  import { coverage } from './coverage.svelte';
  import SizesDialog from './SizesDialog.svelte';

  const { shown, colouring, progress, hindrance, isSharp } = $derived(coverage);
  const usual = $derived(usualCoverageOf(editor.project));
  const placements = $derived(placementsAt(editor.project.band.carrierHz));
  const placement = $derived(placements.find(({ lossDb }) => lossDb === coverage.lossDb));
  const here = $derived(
    shown &&
      view.cursor &&
      describeCell(shown.cells, editor.project, cellAt(shown.cells.job.grid, view.cursor)),
  );
</script>

<div
  class="floating card note"
  role="region"
  aria-label="Coverage"
  aria-busy={coverage.servers.isStale || (!isSharp && hindrance === undefined)}
>
  <div class="row">
    <select
      aria-label="Device type to cover"
      bind:value={() => coverage.type?.id, (id) => (coverage.typeId = id ?? '')}
    >
      {#each editor.project.deviceTypes as type (type.id)}<option value={type.id}>
          {nameOf(type)}
        </option>{/each}
    </select>
    <select aria-label="Covered by" title={usual.explanation} bind:value={coverage.target}>
      <option value="gateways">{usual.label}</option><option value="selected">to selected</option>
      <option value="joining">as a relay</option>
    </select>
  </div>
  <div class="row">
    <select
      aria-label="Placement of the device to cover"
      title={placement?.source}
      bind:value={
        () => placement?.id ?? '',
        (id) => (coverage.lossDb = findById(placements, id)?.lossDb ?? coverage.lossDb)
      }
    >
      {#each placements as { id, name, lossDb } (id)}<option value={id}>
          {name}{lossDb > 0 ? `, ${formatDb(lossDb)}` : ''}
        </option>{/each}
      {#if !placement}<option value="">Site loss of {formatDb(coverage.lossDb)}</option>{/if}
    </select>
  </div>
  <div class="row">
    <select aria-label="Colour coverage by" bind:value={coverage.colouredBy}>
      {#each Object.entries(COVERAGE_VIEWS) as [id, { name }] (id)}<option value={id}>{name}</option>{/each}
    </select>
    <button title="Radius and cell size, and a custom site loss" onclick={() => dialogs.show(SizesDialog)}>
      {shown ? `${formatDistance(shown.cells.job.cellM).replace(/\.0+ /, ' ')} cells…` : 'Size…'}
    </button>
  </div>
  {#if shown && colouring}
    <div class="row wrap spread">
      {#each colouring.keys as { colour, label } (colour)}<span class="clip">
          <i style:background={colour}></i>{label}
        </span>{/each}
    </div>
    <p>{shown.description}</p>
    {#if progress !== undefined}
      <div class="row wrap">
        <Progress label="Sharpening" part={progress} /><button onclick={() => coverage.stop()}>
          Cancel
        </button>
      </div>
    {:else if coverage.isStopped}
      <button onclick={() => coverage.resume()}>Sharpen</button>
    {/if}
    <p class="clip here" role="status" aria-label="Coverage here" aria-live="off">
      {here || 'Point at the map for a value.'}
    </p>
  {:else}
    <p role="status">{hindrance ?? 'Working…'}</p>
  {/if}
</div>

<style>
  .card {
    position: absolute;
    top: 44px;
    right: var(--gap-2);
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 3px;
    width: 256px;
    padding: 6px var(--gap-2);
  }
  .row {
    gap: 0 var(--gap-1);
  }
  select,
  button {
    flex: 1 1 0;
    min-width: 0;
    height: 22px;
    color: var(--ink);
  }
  i {
    display: inline-block;
    width: 10px;
    height: 10px;
    margin-right: 3px;
    vertical-align: -1px;
  }
  .here {
    color: var(--ink);
  }
</style>
