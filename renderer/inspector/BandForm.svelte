<script lang="ts">
  import { formsOf } from '../../solver/presentation/forms';
  import type { Project } from '../../solver/project/schema';
  import { editor } from '../state/editor.svelte';
  import Fields from './Fields.svelte';
  import ProtocolOffer from './ProtocolOffer.svelte';
  import Section from './Section.svelte';
  import SectionFields from './SectionFields.svelte';

  const { band, caveat, choices } = $derived(formsOf(editor.project));
</script>

<Section name="Band">
  <Fields
    items={[editor.project]}
    fields={choices}
    update={(project, changesFor) => changesFor(project) as Project}
  />
  <ProtocolOffer />
  <SectionFields name="band" fields={band.usual} />
  {#if caveat}<p class="note">{caveat}</p>{/if}
  {#if band.seldomName}
    <Section name={band.seldomName} open={false}>
      <SectionFields name="band" fields={band.seldom} />
    </Section>
  {/if}
</Section>
