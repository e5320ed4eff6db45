<!-- Says what to do next. -->
<script lang="ts">
  import { formsOf } from '../../solver/presentation/forms';
  import { withoutRemark } from '../../solver/presentation/shelf-life';
  import { formatSpeed, parseSpeed } from '../../solver/presentation/shift-fields';
  import { sendAlike, userFlows } from '../../solver/project/edits/flows';
  import { gatewaysOf, isToGateway } from '../../solver/project/lookup';
  import { isAutomatic } from '../../solver/project/schema';
  import { design } from '../design/design.svelte';
  import { editor } from '../state/editor.svelte';
  import { view } from '../state/view.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import TextField from '../ui/TextField.svelte';
  import DeviceToolHint from './DeviceToolHint.svelte';
  import MeshHint from './MeshHint.svelte';
  import { meshView } from './mesh-view.svelte';
  import NodeCard from './NodeCard.svelte';
  import { mapContent } from './map-content.svelte';
  import { selectedAimable } from './aim-gesture';
  import { sketch } from './sketch.svelte';
  import TrafficHint from './TrafficHint.svelte';
  import WeakPoints from './WeakPoints.svelte';
  import { finishTrack } from './track-gestures';

  const sides = $derived(
    ['Before', 'After'].map((value, i) => {
      const figure = withoutRemark(design.proposal?.rows[0][i + 1] ?? '');
      // A bare count would not say what it counts.
      return { value, label: /^[\d,]*$/.test(figure) ? value : `${value}: ${figure}` };
    }),
  );

  const { devices, links, flows, survey, areas } = $derived(editor.project);
  const { hasRoutes } = $derived(formsOf(editor.project));
  /** The project in which the user has turned down the hint on chat. */
  let declined = $state(-1);
  const instruction = $derived.by(() => {
    if (view.tool === 'ruler') return 'Click from point to point. Esc ends.';
    if (view.tool === 'area')
      return 'Click each corner of a wood, a building or an exclusion area, and then the first corner again. Esc ends.';
    if (view.tool === 'select' && editor.area)
      return 'Drag the area or a corner. Drag a dot to add a corner, or double-click a corner to remove it. Esc ends.';
    const aimable = selectedAimable();
    if (aimable && aimable.device.bearingDeg === undefined && !meshView.hasCard)
      return 'Drag the round handle to aim the antenna.';
    if (view.tool !== 'link') return undefined;
    if (devices.length < 2) return 'A link needs two devices. Place them with the Device tool.';
    return sketch.linkFrom === undefined
      ? 'Drag from the sender to the receiver. Esc ends.'
      : 'Now click the receiver.';
  });
  const gatewayType = $derived(editor.project.deviceTypes.find(({ gateway }) => gateway));
  const hasGateway = $derived(gatewaysOf(editor.project).length > 0);

  function placeGateway(): void {
    Object.assign(view, { deviceType: gatewayType?.id, tool: 'device' });
  }
</script>

{#if view.tool === 'device'}
  <div class="floating row"><DeviceToolHint /></div>
{:else if view.tool === 'track'}
  <div class="floating row track">
    {#if editor.devices.length === 0}
      Click the device or the talk group that is to move. Esc ends.
    {:else}
      <TextField
        label="Speed"
        value={formatSpeed(sketch.speedMps)}
        apply={(text) => (sketch.speedMps = parseSpeed(text))}
      />
      Click each stop, and the last one twice.
      <button disabled={sketch.ruler.length === 0} onclick={finishTrack}>Done</button>
    {/if}
  </div>
{:else if instruction}
  <p class="floating instruction">{instruction}</p>
{:else if design.proposal}
  <div class="floating aside">
    <Segmented
      label="Preview"
      options={sides}
      bind:value={
        () => (design.showsBefore ? 'Before' : 'After'), (side) => (design.showsBefore = side === 'Before')
      }
    />
  </div>
{:else if mapContent.weak.answer || mapContent.weak.progress !== undefined}
  <div class="floating row aside">
    <WeakPoints
      failures={mapContent.weak.answer}
      progress={mapContent.weak.progress}
      project={mapContent.weak.last?.asked.project ?? editor.project}
    />
  </div>
{:else if meshView.hasCard && devices.length > 1}
  <NodeCard />
{:else if devices.length === 0 && !survey && !areas}
  <div class="floating stack start">
    <h2>Start with the devices</h2>
    <p class="muted">
      {hasRoutes
        ? 'Place them on the map, or import a list. Then say what they send, and results appear as you go.'
        : 'Place solar nodes on high ground and handhelds where people are, or import a list. Each node sends its node info and position by itself, so results appear with the second one.'}
    </p>
    <div class="row">
      <CommandButton id="deviceTool" label="Place devices" /><CommandButton id="import" /><CommandButton
        id={hasRoutes ? 'rescueExample' : 'solarExample'}
        label="See an example"
      />
    </div>
  </div>
{:else if !hasRoutes}
  {#if devices.length > 0 && userFlows(editor.project).length === 0 && !editor.hasSelection && !design.kind && declined !== editor.loads}
    <div class="floating next"><MeshHint ondecline={() => (declined = editor.loads)} /></div>
  {/if}
{:else if isAutomatic(editor.project)}
  {#if links.length === 0 && !(design.kind && flows?.length)}
    {#if !flows?.length && devices.length > 1}
      <div class="floating row next">
        {#if gatewayType && sendAlike(editor.project)}
          <TrafficHint />
        {:else}
          Next, select a device, and say what it sends and to whom. <CommandButton
            id="linkTool"
            label="Draw links"
          />
        {/if}
      </div>
    {:else if gatewayType && !hasGateway && flows?.some(isToGateway)}
      <div class="floating row next">
        Next, <button class="primary" onclick={placeGateway}>Place a gateway</button> or let the planner
        choose the sites:
        <CommandButton id="placeGateways" />
      </div>
    {/if}
  {/if}
{:else if links.length === 0 && devices.length > 1 && !design.progress}
  <div class="floating row next">
    {#if gatewayType && !hasGateway}
      Next, <button class="primary" onclick={placeGateway}>Place a gateway</button> or link each sender to its
      receiver.
      <CommandButton id="linkTool" label="Draw links" />
    {:else if hasGateway && sendAlike(editor.project)}
      <TrafficHint />
    {:else}
      Next, link each sender to its receiver. <CommandButton id="linkTool" label="Draw links" />
      {#if flows?.length}<CommandButton id="findRoutes" />{/if}
    {/if}
  </div>
{/if}

<style>
  .floating {
    position: absolute;
    top: var(--gap-2);
    /* Midway between the controls in the two corners. */
    left: calc(50% - 80px);
    z-index: 1;
    width: max-content;
    padding: var(--gap-1) var(--gap-3);
    translate: -50%;
  }
  .track :global(.setting) {
    grid-template-columns: auto 80px;
  }
  .instruction {
    pointer-events: none;
  }
  .aside {
    left: 44px;
    padding: 0 0 0 var(--gap-2);
    translate: none;
  }
  .aside:not(.row) {
    display: flex;
    padding: 0;
  }
  .start {
    max-width: 420px;
    padding: var(--gap-3) var(--gap-4);
  }
</style>
