<!-- A plan with LoRaWAN or Meshtastic radios and no protocol keeps its results until the user takes this. -->
<script lang="ts">
  import { protocolOffer } from '../../solver/presentation/region-fields';
  import { setRegion } from '../../solver/project/edits/region';
  import { editor } from '../state/editor.svelte';

  const offer = $derived(protocolOffer(editor.project));
</script>

{#if offer}
  {@const { region, reason, label } = offer}
  <p class="note">
    {reason}.
    <button
      class="text"
      onclick={() => editor.change('Change Region', (project) => setRegion(project, region))}
    >
      {label}
    </button>
  </p>
{/if}
