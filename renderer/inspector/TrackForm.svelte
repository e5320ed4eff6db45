<!-- The tracks of the selected devices. -->
<script lang="ts">
  import { describeTrack, formatSpan, parseSpan, TRACK_FIELDS } from '../../solver/presentation/shift-fields';
  import { formatElapsed } from '../../solver/presentation/shift-figures';
  import { changeTracks, formationsIn, stopsOn, withWait } from '../../solver/project/edits/tracks';
  import { isTracked } from '../../solver/project/tracks';
  import { plural } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import TextField from '../ui/TextField.svelte';
  import Fields from './Fields.svelte';
  import Section from './Section.svelte';

  /** A recorded track has too many to list. */
  const MOST_STOPS = 40;
  const { devices } = $derived(editor);
  const formations = $derived(formationsIn(devices.filter(isTracked)));
  const stops = $derived(formations.length === 1 ? stopsOn(formations[0].track) : []);
</script>

{#if formations.length > 0}
  <Section
    name="Track"
    detail={formations.length > 1
      ? plural(formations.length, 'route')
      : devices.length > 1
        ? 'in formation'
        : undefined}
  >
    <Fields
      items={formations}
      fields={TRACK_FIELDS}
      update={(project, changesFor) =>
        changeTracks(project, formations, (track) => changesFor({ track }).track ?? track)}
    />
    {#if formations.length === 1}
      <p class="note">
        The track has {describeTrack(formations[0].track)}. On the map, drag a square to move a stop, or a dot
        to add one. Double-click a square to remove it.
      </p>
    {/if}
    {#if stops.length > 1 && stops.length <= MOST_STOPS}
      <Section name="Waits" open={false}>
        {#each stops as { arrivesS, waitS }, at (at)}
          <TextField
            label={at === 0 ? 'At the start' : `At ${formatElapsed(arrivesS)}`}
            explanation="How long the device waits at stop {at + 1}, such as 10 min."
            value={formatSpan(waitS)}
            placeholder="no wait"
            apply={(text) =>
              editor.edit('Change Wait', (project) =>
                changeTracks(project, formations, (track) => withWait(track, at, parseSpan(text))),
              )}
          />
        {/each}
      </Section>
    {/if}
    <div class="row">
      <CommandButton id="trackTool" label="Draw Again" /><CommandButton id="removeTrack" />
    </div>
  </Section>
{/if}
