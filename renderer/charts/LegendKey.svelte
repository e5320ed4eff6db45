<script lang="ts">
  import { KEY_HEIGHT, type LegendEntry } from '../../solver/presentation/charts/legend';

  let { entry }: { entry: LegendEntry } = $props();
</script>

<svg
  viewBox="0 0 {entry.keyWidth} {KEY_HEIGHT}"
  style:width="{entry.keyWidth}px"
  style:height="{KEY_HEIGHT}px"
  aria-hidden="true"
>
  {#each entry.key as { path, fill = 'none', opacity, stroke = 'none', width = 1, dash }, i (i)}
    <path
      d={path}
      {fill}
      fill-opacity={opacity}
      {stroke}
      stroke-width={width}
      stroke-dasharray={dash?.join(' ')}
    />
  {/each}
</svg>

<style>
  svg {
    display: inline-block;
    overflow: visible;
    vertical-align: -1px;
  }
</style>
