<!-- What the selected devices send. The fields stand for the main flows of each. -->
<script lang="ts">
  import { FLOW_FIELDS } from '../../solver/presentation/flow-fields';
  import { formsOf } from '../../solver/presentation/forms';
  import { asChat, firstFlows, mainFlows, pureReceivers, userFlows } from '../../solver/project/edits/flows';
  import { deviceName, idsOf } from '../../solver/project/lookup';
  import { formatCount, listSome } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import TextField from '../ui/TextField.svelte';
  import { common } from './common';
  import { typeAmount, typeReceiver } from './device-edits';
  import FieldWarning from './FieldWarning.svelte';
  import FlowList from './FlowList.svelte';
  import Section from './Section.svelte';

  const { amount, to } = FLOW_FIELDS;
  const { project } = $derived(editor);
  const devices = $derived(new Set(idsOf(editor.devices)));
  const flows = $derived(userFlows(project).filter(({ from }) => devices.has(from)));
  const first = $derived(firstFlows(project, devices));
  const receivers = $derived(pureReceivers(project, devices));
  /** Where only some send, the fields are mixed, so that whatever is typed reaches the others too. */
  const allSend = $derived(first.length + receivers.length === devices.size);
  const sends = $derived(
    allSend ? common(mainFlows(project, devices), (flow) => amount.show(flow, project)) : undefined,
  );
  const receiver = $derived(allSend ? common(first, (flow) => to.show(flow, project)) : undefined);
  const note = $derived(
    receivers.length > 0
      ? `${listSome(receivers, (id) => deviceName(project, id))} only ${receivers.length > 1 ? 'receive' : 'receives'}.`
      : undefined,
  );
</script>

<Section name="Traffic" detail={devices.size > 1 ? `from ${formatCount(first.length)} of them` : undefined}>
  <TextField
    label={amount.label}
    explanation={amount.explanation}
    value={sends ?? ''}
    placeholder={first.length > 0 && sends === undefined ? 'mixed' : 'nothing'}
    {note}
    apply={(text) => typeAmount(devices, text)}
  />
  <TextField
    label={to.label}
    explanation={to.explanation}
    value={receiver ?? ''}
    placeholder={first.length === 0
      ? asChat(project).group
        ? 'Everyone'
        : ''
      : receiver === undefined
        ? 'mixed'
        : 'any gateway'}
    suggestions={to.suggestions?.(project)}
    apply={(text) => typeReceiver(devices, text)}
  />
  <FieldWarning field={to} items={first} />
  {#if flows.length === 0}
    <p class="note">{formsOf(project).trafficExample}</p>
  {:else}
    <FlowList {flows} />
    <div class="row"><CommandButton id="addFlow" /></div>
  {/if}
</Section>
