<!-- The designs that can help this plan. -->
<script lang="ts">
  import { isToGateway } from '../../solver/project/lookup';
  import { editor } from '../state/editor.svelte';
  import CommandButton from '../ui/CommandButton.svelte';

  const flows = $derived(editor.project.flows ?? []);
</script>

{#if flows.length > 0}
  <div class="row">
    Or let the planner design the network:
    <CommandButton id="findRoutes" />
    <CommandButton id="placeRelays" />
    {#if flows.some(isToGateway)}<CommandButton id="placeGateways" />{/if}
  </div>
{/if}
