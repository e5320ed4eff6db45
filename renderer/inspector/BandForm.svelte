<script lang="ts">
  import { formsOf } from '../../solver/presentation/forms';
  import { ACCESS } from '../../solver/presentation/project-fields';
  import { REGION } from '../../solver/presentation/region-fields';
  import type { Project } from '../../solver/project/schema';
  import { editor } from '../state/editor.svelte';
  import Fields from './Fields.svelte';
  import ProtocolOffer from './ProtocolOffer.svelte';
  import Section from './Section.svelte';
  import SectionFields from './SectionFields.svelte';

  const { band, caveat, hasRadios } = $derived(formsOf(editor.project));
</script>

<Section name="Band">
  <Fields
    items={[editor.project]}
    fields={hasRadios ? [ACCESS, REGION] : [ACCESS]}
    update={(project, changesFor) => changesFor(project) as Project}
  />
  <ProtocolOffer />
  <SectionFields name="band" fields={band.usual} />
  {#if caveat}<p class="note">{caveat}</p>{/if}
  {#if band.seldom.length > 0}
    <Section name="Channels and load" open={false}>
      <SectionFields name="band" fields={band.seldom} />
    </Section>
  {/if}
</Section>
