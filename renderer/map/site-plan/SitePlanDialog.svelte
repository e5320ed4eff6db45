<script lang="ts">
  import { untrack } from 'svelte';
  import { parsePosition } from '../../../solver/ground/coordinates/position';
  import { tidyPosition, withChanges } from '../../../solver/project/edits/update';
  import { RANGES } from '../../../solver/project/limits';
  import type { SitePlan } from '../../../solver/project/schema';
  import { InputError } from '../../../solver/text/input-error';
  import { editor } from '../../state/editor.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import NumberField from '../../ui/NumberField.svelte';
  import TextField from '../../ui/TextField.svelte';
  import { camera } from '../camera';
  import { cornersOf } from './image';

  let { start, width, height, onclose }: { start: SitePlan; width: number; height: number; onclose(): void } =
    $props();

  const plan = $state(untrack(() => ({ rotationDeg: 0, ...start, ...tidyPosition(start) })));
  const POINTS = [
    ['A', 'fromX', 'fromY'],
    ['B', 'toX', 'toY'],
  ] as const;
  let next = $state(0);

  function mark({ offsetX, offsetY, currentTarget }: PointerEvent & { currentTarget: HTMLElement }): void {
    const [, x, y] = POINTS[next];
    const { width: shownWidth } = currentTarget.getBoundingClientRect();
    [plan[x], plan[y]] = [offsetX, offsetY].map(
      (pixels) => Math.round((10 * pixels * width) / shownWidth) / 10,
    );
    next = 1 - next;
  }

  function change(sitePlan: SitePlan | undefined): void {
    editor.edit('Site Plan', (project) => withChanges(project, { sitePlan }));
    onclose();
  }

  function place(): void {
    if (plan.fromX === plan.toX && plan.fromY === plan.toY)
      throw new InputError('A and B must be two different points.');
    camera.fit(cornersOf(plan, width, height));
    change({ ...plan });
  }
</script>

<Dialog title="Place the site plan" width={900} {onclose} onsubmit={place}>
  <div class="two-columns">
    <div class="picture">
      <img src={plan.image} alt="The site plan" draggable="false" onpointerdown={mark} />
      {#each POINTS as [name, x, y] (name)}<b
          style:left="{(100 * plan[x]) / width}%"
          style:top="{(100 * plan[y]) / height}%"
        >
          <span>{name}</span>
        </b>{/each}
    </div>
    <div class="stack">
      <p>Click two points whose distance you know. The next click sets <b>{POINTS[next][0]}</b>.</p>
      <NumberField label="Distance A to B" unit="m" range={RANGES.distanceM} bind:value={plan.distanceM} />
      <TextField
        label="Position of A"
        value="{plan.lat}, {plan.lon}"
        apply={(text) => Object.assign(plan, tidyPosition(parsePosition(text)))}
      />
      <NumberField
        label="Bearing of the top"
        unit="°"
        explanation="The bearing of the image’s top: 0 for north, 90 for east."
        range={RANGES.rotationDeg}
        bind:value={plan.rotationDeg}
      />
      {#each POINTS as [name, x, y] (name)}
        <NumberField
          label="{name} from the left"
          unit="px"
          range={{ min: 0, max: width }}
          bind:value={plan[x]}
        />
        <NumberField
          label="{name} from the top"
          unit="px"
          range={{ min: 0, max: height }}
          bind:value={plan[y]}
        />
      {/each}
      <p class="note">The image is stored in the project.</p>
    </div>
  </div>
  {#snippet actions()}
    <button class="primary">Place</button>
    {#if editor.project.sitePlan?.image === start.image}<button
        type="button"
        onclick={() => change(undefined)}
      >
        Remove
      </button>{/if}
  {/snippet}
</Dialog>

<style>
  .two-columns {
    grid-template-columns: minmax(0, 1fr) 300px;
    align-items: start;
  }
  .picture {
    position: relative;
    justify-self: center;
    outline: 1px solid var(--line);
  }
  img {
    display: block;
    max-width: 100%;
    max-height: 60vh;
    background: #fff;
    cursor: crosshair;
  }
  .picture b {
    position: absolute;
    width: 9px;
    height: 9px;
    border: 2px solid var(--accent);
    border-radius: 50%;
    translate: -50% -50%;
    pointer-events: none;
  }
  .picture span {
    position: absolute;
    bottom: 6px;
    left: 6px;
    padding: 0 4px;
    border-radius: 3px;
    background: var(--accent);
    color: var(--on-accent);
  }
</style>
