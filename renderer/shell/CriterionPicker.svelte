<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { DropdownMenu } from 'bits-ui';
  import { acronym, criterionOf, CRITERION_IDS } from '../../solver/allocation/criteria';
  import { view } from '../state/view.svelte';
  import Segmented from '../ui/Segmented.svelte';

  const options = $derived(
    view.criteria.map((id) => {
      const { name, explanation, colour } = criterionOf(id);
      return { value: id, label: acronym(id), title: `${name}. ${explanation}`, colour };
    }),
  );
</script>

<span class="grow room"><span class="muted name">{criterionOf(view.criterion).name}</span></span>
<Segmented label="Criterion shown" {options} bind:value={view.criterion} />
<DropdownMenu.Root>
  <DropdownMenu.Trigger class="quiet" title="Choose the criteria to compare">
    Criteria <ChevronDown />
  </DropdownMenu.Trigger>
  <DropdownMenu.Content class="floating menu" sideOffset={4} preventScroll={false}>
    {#each CRITERION_IDS as id (id)}
      {@const checked = view.criteria.includes(id)}
      <DropdownMenu.CheckboxItem
        {checked}
        disabled={checked && view.chosen.length === 1}
        closeOnSelect={false}
        onCheckedChange={(on) =>
          view.compare(on ? [...view.criteria, id] : view.criteria.filter((other) => other !== id))}
      >
        <span class="tick">
          {#if checked}<Check size={14} />{/if}
        </span>
        <span class="swatch" style:background={criterionOf(id).colour}></span>
        <div class="about">
          <b>{acronym(id)}</b>
          {criterionOf(id).name}
          <p class="note">{criterionOf(id).explanation}</p>
        </div>
      </DropdownMenu.CheckboxItem>
    {/each}
  </DropdownMenu.Content>
</DropdownMenu.Root>

<style>
  /* The name gives way where the toolbar is full. The buttons' tooltips have it too. */
  .room {
    container-type: inline-size;
    text-align: right;
    white-space: nowrap;
  }
  @container (width < 150px) {
    .name {
      display: none;
    }
  }
  .tick {
    display: flex;
    width: 14px;
  }
  .about {
    width: 340px;
    padding: var(--gap-1) 0;
  }
</style>
