<script lang="ts">
  import { AREA_FIELDS, AREA_NAMES } from '../../solver/presentation/ground-fields';
  import { updateArea } from '../../solver/project/edits/areas';
  import type { Area } from '../../solver/project/schema';
  import Fields from './Fields.svelte';
  import Heading from './Heading.svelte';
  import Section from './Section.svelte';

  let { area }: { area: Area } = $props();
</script>

<Heading title={area.name || AREA_NAMES[area.kind]} hasDelete />
<Section name="Area">
  <Fields
    items={[area]}
    fields={AREA_FIELDS}
    update={(project, changesFor) => updateArea(project, area.id, changesFor(area))}
  />
  <p class="note">
    With the Select tool, drag it or its corners on the map. Click its edge to select it again.
  </p>
</Section>
