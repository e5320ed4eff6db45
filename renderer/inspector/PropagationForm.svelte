<script lang="ts">
  import { SPREAD, SURROUNDINGS, USUAL_CLUTTER } from '../../solver/presentation/ground-fields';
  import { FADE_MARGIN } from '../../solver/presentation/project-fields';
  import { removeAreas } from '../../solver/project/edits/areas';
  import { setTerrain } from '../../solver/project/edits/propagation';
  import { updateSection, withChanges } from '../../solver/project/edits/update';
  import { DEFAULTS } from '../../solver/project/schema';
  import { MODELS } from '../../solver/propagation/models';
  import { plural } from '../../solver/text/units';
  import { sampleRamp } from '../map/ramp';
  import { levelsOf } from '../map/surroundings';
  import { editor } from '../state/editor.svelte';
  import { terrain } from '../terrain/terrain.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { palette } from '../ui/palette';
  import Switch from '../ui/Switch.svelte';
  import ModelFields from './ModelFields.svelte';
  import Section from './Section.svelte';
  import SectionFields from './SectionFields.svelte';

  const { propagation, areas, survey } = $derived(editor.project);
</script>

<Section name="Propagation">
  <SectionFields name="propagation" fields={[SURROUNDINGS]} />
  <ModelFields
    items={[propagation]}
    update={(project, change) => withChanges(project, { propagation: change(project.propagation) })}
  />
  <SectionFields name="propagation" fields={[USUAL_CLUTTER, FADE_MARGIN, SPREAD]} />
  <div class="row wrap">
    <CommandButton id="calibrate" label="Calibrate…" />
    {#if !propagation.terrain}<CommandButton id="getTerrain" /><CommandButton id="loadTerrain" />{/if}
  </div>
</Section>
{#if propagation.terrain}
  {@const own = propagation.terrain}
  {@const diffraction = own.diffraction ?? DEFAULTS.diffraction}
  <Section name="Terrain" detail={own.files.map(({ name }) => name).join(', ')}>
    {#if terrain.missing.length > 0}<p class="warn">
        The terrain from {terrain.missing.join(', ')} is not on this computer, so the profile of a link that is
        moved becomes stale.
      </p>{/if}
    <Switch
      label="Add diffraction"
      explanation="The diffraction loss over the terrain is added to each link’s path loss."
      value={diffraction}
      onchange={(on) =>
        editor.edit('Change Diffraction', (project) =>
          updateSection(project, 'propagation', { terrain: { ...own, diffraction: on } }),
        )}
    />
    {#if diffraction && !MODELS[propagation.model].isClearPath && !MODELS[propagation.model].diffraction}
      <p class="note">
        {MODELS[propagation.model].name} already allows for typical obstacles, so hills may be counted twice. The
        model “{MODELS['delta-bullington'].name}” avoids that.
      </p>
    {/if}
    <div class="row wrap">
      <CommandButton id="getTerrain" /><CommandButton id="loadTerrain" />
      <button onclick={() => editor.edit('Remove Terrain', (project) => setTerrain(project, undefined))}>
        Remove
      </button>
    </div>
  </Section>
{/if}
{#if areas?.length}
  <Section name="Woods and buildings" detail={String(areas.length)} open={false}>
    <p class="note">Click the edge of an area on the map to change it.</p>
    <div class="row">
      <button onclick={() => editor.edit('Remove Areas', (project) => removeAreas(project))}>
        Remove All
      </button>
    </div>
  </Section>
{/if}
{#if survey}
  {@const [low, high] = levelsOf(survey)}
  <Section name="Survey" detail={survey.name}>
    <div class="row note">
      {plural(survey.points.length, 'packet')}: {Math.round(low)}
      <span class="grow ramp" style:background="linear-gradient(to right, {sampleRamp(palette().ramp, 8)})"
      ></span>
      {Math.round(high)} dBm
    </div>
    <div class="row">
      <button
        onclick={() => editor.edit('Remove Survey', (project) => withChanges(project, { survey: undefined }))}
      >
        Remove Survey
      </button>
    </div>
  </Section>
{/if}
