<!-- Who follows each track of the files that were chosen. -->
<script lang="ts" module>
  /** The start of the shift in the last import into the project that was opened then. */
  let last: { loads: number; startS: number } | undefined;
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import { describeFileTrack, parseShiftStart, trackWarnings } from '../../solver/presentation/file-tracks';
  import { formatSpeed, parseSpeed } from '../../solver/presentation/shift-fields';
  import {
    addFileTracks,
    earliestS,
    type FileTrack,
    type Takers,
    takersCalled,
    usualTakers,
    walkersOf,
  } from '../../solver/project/edits/file-tracks';
  import { SEARCH_MPS } from '../../solver/project/edits/tracks';
  import { idsOf, nameOf } from '../../solver/project/lookup';
  import { hasTracks, placesOf } from '../../solver/project/tracks';
  import { InputError } from '../../solver/text/input-error';
  import { formatMoment } from '../../solver/text/moments';
  import { DAY_S, plural } from '../../solver/text/units';
  import { camera } from '../map/camera';
  import { editor } from '../state/editor.svelte';
  import { notices } from '../state/notices.svelte';
  import Choice from '../ui/Choice.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import TextField from '../ui/TextField.svelte';

  let { tracks, onclose }: { tracks: readonly FileTrack[]; onclose(): void } = $props();

  /** Of a larger plan, only the selected devices and those that a track names are listed. */
  const MOST_LISTED = 200;
  const { project, devices: selected } = editor;
  const usual = untrack(() => usualTakers(project, tracks));
  const named = new Set([...usual.flat(), ...idsOf(selected)]);
  const offered: { name: string; group?: string; takers?: Takers }[] = untrack(() => [
    { name: 'A new device', takers: [] },
    { name: 'Nobody: leave it out' },
    ...(selected.length > 1
      ? [{ name: `The ${selected.length} selected devices, in formation`, takers: idsOf(selected) }]
      : []),
    ...usual.flatMap((takers, at) =>
      takers.length > 1 && takers.length < (takersCalled(project, tracks[at].name)?.length ?? 0)
        ? { name: `The others of ${tracks[at].name}, in formation`, takers }
        : [],
    ),
    ...(project.groups ?? [])
      .map((group) => ({
        name: nameOf(group),
        group: 'A group, in formation',
        takers: idsOf(walkersOf(project, group.id)),
      }))
      .filter(({ takers }) => takers.length > 0),
    ...project.devices
      .filter(({ id }) => project.devices.length <= MOST_LISTED || named.has(id))
      .map((device) => ({ name: nameOf(device), group: 'A device', takers: [device.id] })),
  ]);
  const options = offered.map(({ name, group }, at) => ({ id: String(at), name, group }));
  const optionFor = (takers: Takers): number =>
    offered.findLastIndex((own) => String(own.takers) === String(takers));

  // A single track without an owner is meant for what is selected.
  const picked = $state(
    usual.map((own) => optionFor(usual.length === 1 && own.length === 0 ? idsOf(selected) : own)),
  );
  const takers = $derived(picked.map((at) => offered[at].takers));
  const used = $derived(tracks.filter((_, at) => takers[at]));
  const sameDay = (firstS?: number): number | undefined =>
    last?.loads === editor.loads && hasTracks(project) && Math.abs((firstS ?? NaN) - last.startS) < DAY_S / 2
      ? last.startS
      : firstS;
  let typedStartS: number | undefined = $state();
  const startS = $derived(typedStartS ?? sameDay(earliestS(used)));
  let speedMps = $state(SEARCH_MPS);

  function add(): void {
    if (used.length === 0) throw new InputError('Every track is left out. Choose who follows one.');
    editor.draw('Import Tracks', (own) => addFileTracks(own, tracks, { takers, startS, speedMps }));
    if (startS !== undefined) last = { loads: editor.loads, startS };
    camera.fit(editor.project.devices.flatMap(placesOf));
    notices.info(
      [
        `Imported ${plural(used.length, 'track')}.`,
        ...trackWarnings(project, editor.project, tracks, takers),
      ].join(' '),
    );
    onclose();
  }
</script>

<Dialog title="Import tracks" width={460} actions="Import" {onclose} onsubmit={add}>
  <p class="muted">Choose who follows each track. A device that has a track already loses it.</p>
  {#each tracks as track, at (at)}
    <Choice
      label={track.name}
      note={describeFileTrack(track)}
      value={String(picked[at])}
      {options}
      onchange={(id) => (picked[at] = Number(id))}
    />
  {/each}
  {#if startS !== undefined && earliestS(used) !== undefined}
    <TextField
      label="The shift starts at"
      explanation="The time of day that is the start of the shift, such as 08:00. Without a zone such as +02:00, it is UTC."
      value={formatMoment(startS)}
      apply={(text) => (typedStartS = text.trim() ? parseShiftStart(text, used) : undefined)}
    />
  {/if}
  {#if used.some(({ isTimed }) => !isTimed)}
    <TextField
      label="Speed"
      explanation="The speed along the tracks that have no times."
      value={formatSpeed(speedMps)}
      apply={(text) => (speedMps = parseSpeed(text))}
    />
  {/if}
</Dialog>
