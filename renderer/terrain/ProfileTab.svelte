<script lang="ts">
  import { datumWarnings } from '../../solver/ground/terrain/elevation';
  import { type Profile, sampleProfile } from '../../solver/ground/terrain/profile';
  import { pathOfLink } from '../../solver/planning/paths';
  import { WARNING } from '../../solver/planning/warnings';
  import { profileChart } from '../../solver/presentation/charts/profile-chart';
  import { lossesInWords } from '../../solver/presentation/link-budget';
  import { describePair, hearingLines } from '../../solver/presentation/map-hearing';
  import { linkWarnings } from '../../solver/presentation/warnings';
  import { findById, indexById, linkName } from '../../solver/project/lookup';
  import type { Link } from '../../solver/project/schema';
  import { messageOf } from '../../solver/text/input-error';
  import Chart from '../charts/Chart.svelte';
  import { meshView } from '../map/mesh-view.svelte';
  import { editor } from '../state/editor.svelte';
  import { notices } from '../state/notices.svelte';
  import { results } from '../state/results.svelte';
  import { shift } from '../state/shift.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { terrain } from './terrain.svelte';

  /** The last link that was selected stays while one of its ends is dragged. */
  let lastId = '';
  const id = $derived.by(() => {
    const [device] = editor.devices;
    const touching = editor.shown.links.filter(({ from, to }) => from === device?.id || to === device?.id);
    return (lastId =
      editor.links[0]?.id ?? (touching.find((link) => link.id === lastId) ?? touching[0])?.id ?? '');
  });
  const project = $derived((shift.moment ?? results.present)?.project);
  /** Two selected devices need no link. */
  const ends = $derived(
    editor.links.length === 0 && editor.devices.length === 2
      ? editor.devices.flatMap(({ id }) => findById(project?.devices ?? [], id) ?? [])
      : [],
  );
  const joining = $derived(
    project?.links.find(({ from, to }) => ends.filter(({ id }) => id === from || id === to).length === 2),
  );
  let sampled: { from: string; to: string; profile: Profile } | undefined = $state.raw();
  $effect(() => {
    const [[from, to], { files }] = [ends, terrain];
    if (!to || joining || files.length === 0) return void (sampled = undefined);
    let isWanted = true;
    sampleProfile(files, from, to).then(
      (profile) => isWanted && (sampled = { from: from.id, to: to.id, profile }),
      (error: unknown) => isWanted && notices.error(`The terrain cannot be read. ${messageOf(error)}`),
    );
    return () => (isWanted = false);
  });
  const link: Link | undefined = $derived.by(() => {
    if (ends.length < 2) return project && findById(project.links, id);
    const isOfEnds = sampled?.from === ends[0].id && sampled.to === ends[1].id;
    return joining ?? (sampled && isOfEnds ? { id: '', maxRounds: 1, ...sampled } : undefined);
  });
  /** Whether the two ends hear each other, in a mesh. */
  const hearing = $derived.by(() => {
    const { heard } = meshView;
    if (!heard || !project || !link) return '';
    const [a, b] = [link.from, link.to].map((end) => indexById(project.devices).get(end) as number);
    const lines = hearingLines(project, heard);
    const pairs = lines.pairsOf(b) && lines.pairsOf(a);
    return pairs
      ? describePair(
          project,
          pairs.find(({ from, to }) => from === b || to === b),
        )
      : '';
  });
  const path = $derived(project && link && pathOfLink(project, link));
  /** Without a link, a stale profile is about to be taken again. */
  const passingBits = $derived(link?.id ? 0 : WARNING.stale);
</script>

<div class="row tab-tools"><CommandButton id="getTerrain" /><CommandButton id="loadTerrain" /></div>
<div class={['stack tab-page', { stale: results.overdue && !results.isOutOfDate }]}>
  {#if !editor.project.propagation.terrain}
    <p>
      Get the terrain from the network, or load a GeoTIFF, SRTM, ASCII grid or PMTiles file, to see the
      profile between two devices and include its diffraction loss in their path.
    </p>
  {:else if project && link && path}
    <p role="status" aria-label="Diffraction">
      <b>{linkName(project, link)}</b>: {link.pathLossDb === undefined
        ? lossesInWords(path)
        : 'its measured loss is used instead of the terrain'}. {hearing}
      <span class="warn">{linkWarnings(project, link, path.warningBits & ~passingBits).join(' ')}</span>
    </p>
    {#if path.terrain}<div class="chart">
        <Chart spec={profileChart(path.terrain, path.cover)} />
      </div>{/if}
  {:else if ends.length === 2}
    <p class="muted">{terrain.hindrance ?? 'Reading the terrain…'}</p>
  {:else if meshView.isOn}
    <p class="muted">Select two nodes, with Shift held, to see the ground between them.</p>
  {:else}
    <p class="muted">Select a link, a device that has one, or any two devices.</p>
  {/if}
  {#each datumWarnings(terrain.files) as warning (warning)}<p class="warn">{warning}</p>{/each}
</div>
