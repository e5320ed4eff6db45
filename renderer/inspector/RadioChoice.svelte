<script lang="ts">
  import { RADIOS } from '../../solver/project/catalogue/radios';
  import { typesCutOff } from '../../solver/project/check-radios';
  import { asOwnRadio, isAsShipped, setRadio } from '../../solver/project/edits/equipment';
  import { isUsable } from '../../solver/project/edits/mesh-fit';
  import { hasSameValues } from '../../solver/project/edits/update';
  import type { Radio } from '../../solver/project/equipment';
  import { findById, getById, nameOf, radioOf } from '../../solver/project/lookup';
  import type { DeviceType } from '../../solver/project/schema';
  import { listInWords } from '../../solver/text/units';
  import { dialogs } from '../state/dialogs.svelte';
  import { editor } from '../state/editor.svelte';
  import { notices } from '../state/notices.svelte';
  import { prompts } from '../state/prompts.svelte';
  import Choice from '../ui/Choice.svelte';
  import RadioDialog from './RadioDialog.svelte';

  let { type }: { type: DeviceType } = $props();

  /** A catalogue's radio stays on offer where the project holds other figures under its id, as older files may. */
  const radios = $derived.by(() => {
    const { project } = editor;
    const own = project.radios ?? [];
    const shipped = RADIOS.flatMap(({ radio, group }) => {
      const held = findById(own, radio.id);
      if (held && isAsShipped(held)) return [];
      const copy =
        held &&
        own.find((other) => hasSameValues({ ...other, id: '', name: '' }, { ...radio, id: '', name: '' }));
      return copy ? [] : { radio: held ? asOwnRadio(project, radio) : radio, group };
    });
    return [...own.map((radio) => ({ radio, group: 'In this project' })), ...shipped]
      .filter(({ radio }) => radio.id === type.radio || isUsable(project, radio))
      .map(({ radio, group }) => ({ ...radio, radio, group }));
  });
  /** Counts the choices that were taken back, so that the list shows the type's radio again. */
  let refusals = $state(0);

  async function choose(radio: Radio): Promise<void> {
    const { id } = type;
    const others = typesCutOff(editor.project, id, radio);
    const mayGoOn =
      others.length === 0 ||
      (await prompts.confirm({
        title: 'These radios have no mode in common',
        text: `${listInWords(others.map(nameOf))} could no longer communicate with ${nameOf(type)}. Give ${others.length > 1 ? 'them' : 'it'} ${nameOf(radio)} too?`,
        choices: ['Change Nothing', 'Change All'],
      }));
    if (mayGoOn)
      editor.change('Change Radio', (project) =>
        setRadio(project, [id, ...others.map((other) => other.id)], radio),
      );
    else refusals++;
  }
</script>

{#key refusals}
  <Choice
    label="Radio"
    explanation={radioOf(editor.project, type).source}
    value={type.radio}
    options={radios}
    onchange={(id) => void notices.attempt('', () => choose(getById(radios, id).radio))}
  />
{/key}
<div class="setting">
  <span></span>
  <button onclick={() => dialogs.show(RadioDialog, { type })}>Edit Radio…</button>
</div>
