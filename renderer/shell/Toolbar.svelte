<script lang="ts">
  import MapPinPlus from '@lucide/svelte/icons/map-pin-plus';
  import MousePointer from '@lucide/svelte/icons/mouse-pointer-2';
  import MoveUpRight from '@lucide/svelte/icons/move-up-right';
  import Redo from '@lucide/svelte/icons/redo-2';
  import Route from '@lucide/svelte/icons/route';
  import Ruler from '@lucide/svelte/icons/ruler';
  import Trees from '@lucide/svelte/icons/trees';
  import Undo from '@lucide/svelte/icons/undo-2';
  import { openAlternative } from '../../solver/project/edits/alternatives';
  import { nameOf } from '../../solver/project/lookup';
  import { hint } from '../commands/key-labels';
  import DesignMenu from '../design/DesignMenu.svelte';
  import { host } from '../host';
  import { editor } from '../state/editor.svelte';
  import { view } from '../state/view.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import CriterionPicker from './CriterionPicker.svelte';
  import PageMenu from './PageMenu.svelte';
  import PresetPicker from './PresetPicker.svelte';

  const TOOLS = [
    { value: 'select', label: 'Select', icon: MousePointer, title: hint('selectTool', 'Select and drag') },
    { value: 'device', label: 'Device', icon: MapPinPlus, title: hint('deviceTool', 'Place devices') },
    { value: 'link', label: 'Link', icon: MoveUpRight, title: hint('linkTool', 'Draw links') },
    {
      value: 'track',
      label: 'Track',
      icon: Route,
      title: hint('trackTool', 'Draw the route of the selected devices'),
    },
    {
      value: 'area',
      label: 'Area',
      icon: Trees,
      title: hint('areaTool', 'Draw woods, buildings and exclusion areas'),
    },
    { value: 'ruler', label: 'Ruler', icon: Ruler, title: hint('rulerTool', 'Measure') },
  ] as const;
</script>

<header class="row top-bar">
  <h1>D2D Planner</h1>
  {#if host.kind === 'browser'}<PageMenu />{/if}
  <Segmented label="Tool" options={TOOLS} bind:value={view.tool} />
  <DesignMenu />
  {#if view.hasPresets}<PresetPicker />{:else}<CriterionPicker />{/if}
  {#if editor.project.alternatives?.length}
    <select
      aria-label="Alternative"
      bind:value={() => openAlternative(editor.project)?.id ?? '', (id) => editor.openAlternative(id)}
    >
      {#each editor.project.alternatives as alternative (alternative.id)}<option value={alternative.id}>
          {nameOf(alternative)}
        </option>{/each}
    </select>
  {/if}
  <CommandButton id="undo" icon={Undo} label="Undo {editor.undoLabel ?? ''}" />
  <CommandButton id="redo" icon={Redo} label="Redo {editor.redoLabel ?? ''}" />
</header>

<style>
  h1 {
    position: absolute;
    clip-path: inset(50%);
  }
  select {
    max-width: 200px;
  }
</style>
