<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { DropdownMenu } from 'bits-ui';
  import { CHART_WRITERS } from '../../solver/presentation/charts/chart-files';
  import type { ChartSpec } from '../../solver/presentation/charts/spec';
  import { exportAs } from '../state/exports';
  import { chartPng } from './picture';

  let { spec }: { spec: ChartSpec } = $props();

  const WRITERS = { ...CHART_WRITERS, png: chartPng };
  const LABELS = [
    ['svg', 'Figure as SVG…'],
    ['pdf', 'Figure as PDF…'],
    ['png', 'Figure as PNG…'],
    ['csv', 'Data as CSV…'],
  ] as const;
</script>

<span>
  <DropdownMenu.Root>
    <DropdownMenu.Trigger class="quiet icon" title="Export this chart" aria-label="Export {spec.title}">
      <Download />
    </DropdownMenu.Trigger>
    <DropdownMenu.Portal>
      <DropdownMenu.Content class="floating menu" align="end" preventScroll={false}>
        {#each LABELS as [extension, label] (extension)}
          <DropdownMenu.Item onSelect={() => exportAs(spec.title, extension, () => WRITERS[extension](spec))}>
            {label}
          </DropdownMenu.Item>
        {/each}
      </DropdownMenu.Content>
    </DropdownMenu.Portal>
  </DropdownMenu.Root>
</span>

<style>
  span {
    position: absolute;
    top: -4px;
    right: -4px;
    z-index: 1;
    background: var(--paper);
    opacity: var(--menu-opacity, 1);
  }
  span :global(svg) {
    color: var(--muted);
  }
</style>
