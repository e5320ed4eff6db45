<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { Tabs } from 'bits-ui';
  import type { Component } from 'svelte';
  import { viewOf } from '../../solver/presentation/access';
  import { formsOf } from '../../solver/presentation/forms';
  import type { Project } from '../../solver/project/schema';
  import Alternatives from '../alternatives/Alternatives.svelte';
  import BandPlan from '../band/BandPlan.svelte';
  import CompareTab from '../compare/CompareTab.svelte';
  import SchemesTab from '../schemes/SchemesTab.svelte';
  import { editor } from '../state/editor.svelte';
  import { type Tab, view } from '../state/view.svelte';
  import Studies from '../studies/Studies.svelte';
  import DeviceTable from '../tables/DeviceTable.svelte';
  import FlowTable from '../tables/FlowTable.svelte';
  import LinkTable from '../tables/LinkTable.svelte';
  import ProfileTab from '../terrain/ProfileTab.svelte';
  import CommandButton from '../ui/CommandButton.svelte';

  const TABS: Record<Tab, { label: string; panel: Component }> = {
    compare: { label: 'Compare', panel: CompareTab },
    links: { label: 'Links', panel: LinkTable },
    devices: { label: 'Devices', panel: DeviceTable },
    band: { label: 'Band', panel: BandPlan },
    terrain: { label: 'Terrain', panel: ProfileTab },
    alternatives: { label: 'Alternatives', panel: Alternatives },
    schemes: { label: 'Schemes', panel: SchemesTab },
    studies: { label: 'Studies', panel: Studies },
    traffic: { label: 'Traffic', panel: FlowTable },
  };
  const APPLIES: Partial<Record<string, (project: Project) => boolean>> = {
    links: (project) => viewOf(project).isAllocated || project.links.length > 0,
    schemes: (project) => formsOf(project).hasSchemes,
  };
  const tabs = $derived(Object.entries(TABS).filter(([id]) => APPLIES[id]?.(editor.project) ?? true));
  $effect.pre(() => {
    if (!tabs.some(([id]) => id === view.tab)) view.tab = 'compare';
  });
</script>

<Tabs.Root class="dock" bind:value={view.tab}>
  <span class="fold"><CommandButton id="foldPanel" label="Fold the Results" icon={ChevronDown} /></span>
  <Tabs.List class="top-bar" aria-label="Results">
    {#each tabs as [value, { label }] (value)}<Tabs.Trigger {value}>
        {label}
      </Tabs.Trigger>{/each}
  </Tabs.List>
  {#each tabs as [value, { panel: Panel }] (value)}
    <Tabs.Content {value}>
      {#if view.tab === value}<Panel />{/if}
    </Tabs.Content>
  {/each}
</Tabs.Root>

<style>
  .fold {
    position: absolute;
    top: var(--gap-1);
    left: var(--gap-1);
  }
  :global {
    .dock {
      position: relative;
      display: grid;
      grid-template: 35px minmax(0, 1fr) / minmax(0, 1fr);
      height: 100%;
      container-type: size;
      overflow: hidden;
    }
    .dock [role='tablist'] {
      display: flex;
      padding: 0 var(--gap-1) 0 32px;
    }
    .dock [role='tab'] {
      border: 0;
      border-radius: 0;
      background: none;
      color: var(--muted);
    }
    .dock [role='tab'][aria-selected='true'] {
      box-shadow: inset 0 -2px var(--accent);
      color: var(--ink);
    }
    .dock [role='tabpanel'] {
      overflow: auto;
    }
    /* A panel's own controls, which stand beside the tabs. */
    .dock .tab-tools {
      position: absolute;
      top: 0;
      right: var(--gap-2);
      height: 34px;
    }
  }
</style>
