<script lang="ts">
  import { untrack } from 'svelte';
  import { innerHeight } from 'svelte/reactivity/window';
  import { handleClipboard } from './commands/clipboard';
  import { handleKey, runPutOff } from './commands/keys';
  import { design } from './design/design.svelte';
  import Inspector from './inspector/Inspector.svelte';
  import MapView from './map/MapView.svelte';
  import TimeSlider from './map/TimeSlider.svelte';
  import Dock from './shell/Dock.svelte';
  import FoldedDock from './shell/FoldedDock.svelte';
  import Prompt from './shell/Prompt.svelte';
  import StatusBar from './shell/StatusBar.svelte';
  import Toolbar from './shell/Toolbar.svelte';
  import { dialogs } from './state/dialogs.svelte';
  import { editor } from './state/editor.svelte';
  import { preferences } from './state/preferences.svelte';
  import { followEdits } from './state/recovery';
  import { results } from './state/results.svelte';
  import { showState, startAfresh } from './state/session';
  import { shift } from './state/shift.svelte';
  import { commitTyping, followFocus } from './state/typing.svelte';
  import { view } from './state/view.svelte';
  import { terrain } from './terrain/terrain.svelte';
  import Splitter from './ui/Splitter.svelte';

  /** Left to itself, it leaves the map over half of a small window. */
  const dockHeight = $derived(
    preferences.dockHeight ?? Math.min(292, Math.round(0.405 * (innerHeight.current ?? 0))),
  );
  const tabAdvice: 'bandGains' | 'alternatives' | undefined = $derived(
    preferences.dockFolded
      ? undefined
      : view.tab === 'band' && !view.dragging
        ? 'bandGains'
        : view.tab === 'alternatives'
          ? 'alternatives'
          : undefined,
  );
  $effect(() => {
    if (terrain.hasWork) return terrain.work();
    const trial =
      view.trialLink === undefined || view.dragging
        ? undefined
        : { link: view.trialLink, criterion: view.criterion };
    const advice = tabAdvice ? [tabAdvice] : [];
    const request = {
      project: editor.project,
      criteria: view.criteria,
      isDrag: view.dragging,
      hasGround: !terrain.hindrance,
      advice,
      trial,
    };
    untrack(() => results.request(request));
  });
  $effect(() => results.followWithSimulation());
  $effect(() => results.rememberFigures());
  $effect(() => shift.question.follow());
  $effect(() => shift.followMoment());
  $effect(() => shift.followPlay());
  $effect.pre(() => void (editor.moment = shift.moment?.project));
  $effect(() => design.follow());
  $effect(showState);
  $effect(() => {
    void editor.loads;
    untrack(startAfresh);
  });
  $effect(() => {
    void [editor.project, editor.dirty];
    if (!view.dragging) untrack(followEdits);
  });
  $effect(() => {
    if (!view.dragging) untrack(runPutOff);
  });

  function startAtTop(inspector: HTMLElement): void {
    void [editor.selection, editor.loads];
    inspector.scrollTop = 0;
  }

  /** The host takes dropped files. Left alone, a browser would show them in place of the page. */
  function allowDrop(event: DragEvent): void {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  }
</script>

<svelte:window
  onkeydown={handleKey}
  onfocusin={followFocus}
  onfocusout={followFocus}
  onpointerdowncapture={(event) => commitTyping(event.target)}
  ondragover={allowDrop}
  ondrop={allowDrop}
/>
<svelte:document oncopy={handleClipboard} oncut={handleClipboard} onpaste={handleClipboard} />

<Toolbar />
<main>
  <div class="grow work">
    <div class="upper">
      <div class="grow work">
        <MapView />
        {#if shift.wanted}<TimeSlider timing={shift.wanted} />{/if}
      </div>
      <Splitter label="Inspector width" axis="x" min={260} max={520} bind:size={preferences.inspectorWidth} />
      <aside aria-label="Inspector" style:width="{preferences.inspectorWidth}px" {@attach startAtTop}>
        <Inspector />
      </aside>
    </div>
    {#if preferences.dockFolded}
      <FoldedDock />
    {:else}
      <Splitter
        label="Results height"
        axis="y"
        min={36}
        max={900}
        bind:size={() => dockHeight, (px) => (preferences.dockHeight = px)}
      />
      <div class="lower" data-own-keys tabindex="-1" style:height="{dockHeight}px"><Dock /></div>
    {/if}
  </div>
  {#if view.manualPage}
    <Splitter label="Manual width" axis="x" min={300} max={900} bind:size={preferences.manualWidth} />
    <aside
      class="manual"
      aria-label="Manual"
      data-own-keys
      tabindex="-1"
      style:width="{preferences.manualWidth}px"
    >
      {#await import('./manual/Manual.svelte') then { default: Manual }}<Manual />{/await}
    </aside>
  {/if}
</main>
<StatusBar />
{#each dialogs.open ? [dialogs.open] : [] as open (open)}
  <open.component {...open.props} onclose={() => dialogs.open === open && (dialogs.open = undefined)} />
{/each}
<Prompt />

<style>
  main {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .work {
    display: flex;
    flex-direction: column;
  }
  .manual {
    max-width: 45vw;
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
  [data-own-keys] {
    outline: none;
  }
  .lower {
    flex: 0 1 auto;
    min-height: 36px;
  }
</style>
