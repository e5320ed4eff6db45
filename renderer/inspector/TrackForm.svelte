<!-- The tracks of the selected devices, and what the shift makes of one device. -->
<script lang="ts">
  import { acronym } from '../../solver/allocation/criteria';
  import { secondsIn } from '../../solver/planning/shift/results';
  import { describeTrack, formatSpan, parseSpan, TRACK_FIELDS } from '../../solver/presentation/shift-fields';
  import { describeGaps, formatElapsed, leftText } from '../../solver/presentation/shift-figures';
  import { changeTracks, formationsIn, stopsOn, withWait } from '../../solver/project/edits/tracks';
  import { typeOf } from '../../solver/project/lookup';
  import { isTracked } from '../../solver/project/tracks';
  import { formatDuration, plural } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import { shift } from '../state/shift.svelte';
  import { view } from '../state/view.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import TextField from '../ui/TextField.svelte';
  import Fields from './Fields.svelte';
  import Readout from './Readout.svelte';
  import Section from './Section.svelte';
  import { formatCounted } from '../../solver/presentation/requirement-words';

  /** A recorded track has too many to list. */
  const MOST_STOPS = 40;
  const { devices } = $derived(editor);
  const formations = $derived(formationsIn(devices.filter(isTracked)));
  const stops = $derived(formations.length === 1 ? stopsOn(formations[0].track) : []);
  const solved = $derived(devices.length === 1 ? shift.planned?.under(view.criterion)?.solved : undefined);
  const slot = $derived(shift.planned?.deviceSlot(devices[0].id) ?? -1);
</script>

{#if solved?.shift && slot >= 0}
  {@const losses = (editor.project.flows ?? []).flatMap(({ id, from }) =>
    from === devices[0].id ? (solved.flows.loss[shift.planned?.flowSlot(id) ?? -1] ?? []) : [],
  )}
  {@const gaps = solved.shift.devices.gaps[slot]}
  <Section
    name="Over the shift"
    detail="under {acronym(view.criterion)}{shift.isCurrent ? '' : ', out of date'}"
  >
    <Readout
      rows={[
        ...(typeOf(editor.project, devices[0]).mains
          ? []
          : [
              {
                label: 'Charge left',
                explanation: 'Its charge at the end of the shift.',
                value: leftText(solved, slot),
              },
            ]),
        ...(losses.length > 0
          ? [
              {
                label: 'Its worst flow delivers',
                explanation:
                  'The smallest part of its messages that any of its flows delivers over the shift.',
                value: formatCounted(1 - Math.max(...losses)),
              },
            ]
          : []),
        {
          label: 'Out of touch',
          explanation: 'The time for which it has traffic left out, or is out of reach of its talk group.',
          value: gaps.length > 0 ? formatDuration(secondsIn(gaps)) : 'never',
          isBad: gaps.length > 0,
        },
      ]}
    />
    {#if gaps.length > 0}<p class="note">That is {describeGaps(gaps)}.</p>{/if}
  </Section>
{/if}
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
