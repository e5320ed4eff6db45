<script lang="ts">
  import { untrack } from 'svelte';
  import type { Advice } from '../solver/service/advice';
  import Inspector from './inspector/Inspector.svelte';
  import MapView from './map/MapView.svelte';
  import Dock from './shell/Dock.svelte';
  import Notices from './shell/Notices.svelte';
  import Prompt from './shell/Prompt.svelte';
  import StatusBar from './shell/StatusBar.svelte';
  import Toolbar from './shell/Toolbar.svelte';
  import { editor } from './state/editor.svelte';
  import { commitTyping, handleKey } from './state/keys';
  import { preferences } from './state/preferences.svelte';
  import { results } from './state/results.svelte';
  import { showState } from './state/session';
  import { view } from './state/view.svelte';
  import Splitter from './ui/Splitter.svelte';

  const wantsGains = $derived(view.tab === 'band');
  $effect(() => {
    const advice: (keyof Advice)[] = view.dragging
      ? []
      : wantsGains
        ? ['remedies', 'bandGains']
        : ['remedies'];
    const request = { project: editor.project, criteria: view.criteria, advice };
    untrack(() => results.request(request));
  });
  $effect(showState);
</script>

<svelte:window onkeydown={handleKey} onpointerdowncapture={(event) => commitTyping(event.target)} />

<Toolbar />
<main>
  <div class="upper">
    <MapView />
    <Splitter label="Inspector width" axis="x" min={260} max={520} bind:size={preferences.inspectorWidth} />
    <aside aria-label="Inspector" style:width="{preferences.inspectorWidth}px"><Inspector /></aside>
  </div>
  <Splitter label="Results height" axis="y" min={36} max={900} bind:size={preferences.dockHeight} />
  <div class="lower" style:height="{preferences.dockHeight}px"><Dock /></div>
</main>
<StatusBar />
<Notices />
<Prompt />

<style>
  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  .upper {
    display: flex;
    flex: 1 1 0;
    min-height: 180px;
  }
  aside {
    flex: none;
    overflow-y: auto;
  }
  .lower {
    flex: 0 1 auto;
    min-height: 36px;
  }
</style>
