<!-- The designs that can help this plan. -->
<script lang="ts">
  import { isToGateway } from '../../solver/project/lookup';
  import { applies } from '../commands/actions';
  import { editor } from '../state/editor.svelte';
  import CommandButton from '../ui/CommandButton.svelte';

  const flows = $derived(editor.project.flows ?? []);
</script>

{#if flows.length > 0}
  <div class="row">
    {#if applies('findRoutes')}
      Or let the planner design the network:
      <CommandButton id="findRoutes" />
    {:else}
      Let the planner design the mesh:
      <CommandButton id="chooseRouters" />
    {/if}
    <CommandButton id="placeRelays" />
    {#if applies('placeGateways') && flows.some(isToGateway)}<CommandButton id="placeGateways" />{/if}
  </div>
{/if}
