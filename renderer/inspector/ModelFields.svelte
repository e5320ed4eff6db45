<script lang="ts">
  import { MODEL_FIELDS } from '../../solver/presentation/project-fields';
  import { withModel } from '../../solver/project/edits/propagation';
  import { withChanges } from '../../solver/project/edits/update';
  import type { Project } from '../../solver/project/schema';
  import type { ModelSettings } from '../../solver/propagation/model';
  import { MODELS } from '../../solver/propagation/models';
  import { editor } from '../state/editor.svelte';
  import Choice from '../ui/Choice.svelte';
  import { common } from './common';
  import Fields from './Fields.svelte';

  interface Props {
    /** `undefined` is a link that follows the project. */
    items: readonly (ModelSettings | undefined)[];
    forLinks?: boolean;
    update(project: Project, change: (settings: ModelSettings) => ModelSettings | undefined): Project;
  }
  let { items, forLinks, update }: Props = $props();

  const OPTIONS = Object.entries(MODELS).map(([id, { name }]) => ({ id, name }));
  const FOLLOWS = { id: 'project', name: 'Same as the plan' };
  const id = $derived(common(items, (settings) => settings?.model ?? FOLLOWS.id));
  const model = $derived(id === undefined ? undefined : MODELS[id]);
  const settings = $derived(items as ModelSettings[]);
</script>

<Choice
  label="Model"
  explanation={model?.explanation}
  value={id}
  options={forLinks ? [FOLLOWS, ...OPTIONS] : OPTIONS}
  onchange={(chosen) =>
    editor.edit('Change Model', (project) =>
      update(project, (own) => (chosen === FOLLOWS.id ? undefined : withModel(own, chosen))),
    )}
/>
{#if model?.environments}
  {@const options = Object.entries(model.environments).map(([key, { name }]) => ({ id: key, name }))}
  <Choice
    label="Environment"
    value={common(settings, (own) => own.environment ?? options[0].id)}
    {options}
    onchange={(environment) =>
      editor.edit('Change Environment', (project) =>
        update(project, (own) => withChanges(own, { environment })),
      )}
  />
{/if}
{#if model?.numbers}
  <Fields
    items={settings}
    fields={Object.keys(model.numbers).map((key) => MODEL_FIELDS[key as keyof typeof MODEL_FIELDS])}
    update={(project, changesFor) => update(project, (own) => withChanges(own, changesFor(own)))}
  />
{/if}
