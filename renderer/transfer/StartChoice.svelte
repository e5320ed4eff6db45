<script lang="ts">
  import { SURROUNDINGS } from '../../solver/presentation/ground-fields';
  import { type Start, STARTS } from '../../solver/presentation/starts';
  import { updateSection } from '../../solver/project/edits/update';
  import type { Project } from '../../solver/project/schema';
  import Settings from '../inspector/Settings.svelte';
  import Choice from '../ui/Choice.svelte';

  /** `project` is that of `start`, in the region and the surroundings that the user has chosen. */
  let {
    start,
    project,
    onchange,
  }: { start: Start; project: Project; onchange(start: Start, project: Project): void } = $props();

  const OPTIONS = STARTS.map(({ name }) => ({ id: name, name }));

  /** The place stays the same, as far as the next starting point asks about it. */
  function choose(name: string): void {
    const next = STARTS.find((own) => own.name === name) as Start;
    let kept = next.project;
    const [region, place] = [start.region?.picked(project.band), SURROUNDINGS.picked(project.propagation)];
    const isRegionChosen = region !== start.region?.picked(start.project.band);
    if (region && isRegionChosen && next.region?.options([kept.band], kept).some(({ id }) => id === region))
      kept = updateSection(kept, 'band', next.region.pick(region, kept.band, kept));
    if (place && place !== SURROUNDINGS.picked(start.project.propagation) && next.hasSurroundings)
      kept = updateSection(kept, 'propagation', SURROUNDINGS.pick(place, kept.propagation, kept));
    onchange(next, kept);
  }
</script>

<Choice
  label="Starting point"
  explanation={start.sentence}
  value={start.name}
  options={OPTIONS}
  onchange={choose}
/>
<Settings
  items={[project.band]}
  fields={start.region ? [{ ...start.region, note: undefined }] : []}
  change={(_label, changesFor) => onchange(start, updateSection(project, 'band', changesFor(project.band)))}
/>
<Settings
  items={[project.propagation]}
  fields={start.hasSurroundings ? [SURROUNDINGS] : []}
  change={(_label, changesFor) =>
    onchange(start, updateSection(project, 'propagation', changesFor(project.propagation)))}
/>
