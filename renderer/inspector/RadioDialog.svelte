<script lang="ts">
  import { untrack } from 'svelte';
  import { editedSource } from '../../solver/presentation/field';
  import { formsOf } from '../../solver/presentation/forms';
  import { RADIO_FIELDS, RADIO_LISTS, RADIO_SOURCE } from '../../solver/presentation/radio-fields';
  import { editRadio, isAsShipped } from '../../solver/project/edits/equipment';
  import { type Changes, hasSameValues, withChanges } from '../../solver/project/edits/update';
  import { type Radio, radioSchema } from '../../solver/project/equipment';
  import { nameOf, radioOf } from '../../solver/project/lookup';
  import { inPlainWords } from '../../solver/project/plain-refusals';
  import { checkShape } from '../../solver/project/refusals';
  import type { DeviceType } from '../../solver/project/schema';
  import { listInWords } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Switch from '../ui/Switch.svelte';
  import Settings from './Settings.svelte';

  let { type, onclose }: { type: DeviceType; onclose(): void } = $props();

  const before = untrack(() => radioOf(editor.project, type));
  const users = editor.project.deviceTypes.filter(({ radio }) => radio === before.id);
  let draft = $state.raw(before);
  let isCopy = $state(false);

  function change(_label: string, changesFor: (radio: Radio) => Changes<Radio>): void {
    const changed = withChanges(draft, changesFor(draft));
    inPlainWords(changed, () => checkShape<unknown>(radioSchema, changed));
    draft = changed;
  }

  function apply(): void {
    const isEdited = !hasSameValues({ ...draft, name: '' }, { ...before, name: '' });
    const source = isEdited && draft.source === before.source ? editedSource(draft.source) : draft.source;
    const radio = withChanges(draft, { source });
    editor.change('Edit Radio', (project) => editRadio(project, radio, isCopy ? type.id : undefined));
    onclose();
  }
</script>

<Dialog title="Edit the radio" width={680} actions="Apply" {onclose} onsubmit={apply}>
  <div class="two-columns">
    <Settings items={[draft]} fields={[RADIO_FIELDS.name, ...formsOf(editor.project).radio]} {change} />
  </div>
  <div class="two-columns lists"><Settings items={[draft]} fields={RADIO_LISTS} {change} /></div>
  <Settings items={[draft]} fields={[RADIO_SOURCE]} {change} />
  <Switch label="Save as a copy" value={isCopy} onchange={(on) => (isCopy = on)} />
  <p class="note">
    {isCopy ? `Only ${nameOf(type)} gets it.` : `The change applies to ${listInWords(users.map(nameOf))}.`} It is
    saved in this project{isAsShipped(before) ? ', and the catalogue’s radio stays as it is' : ''}.
  </p>
</Dialog>

<style>
  div {
    align-items: start;
    gap: var(--gap-1) var(--gap-4);
  }
  .lists {
    grid-template-columns: 170px 1fr;
  }
</style>
