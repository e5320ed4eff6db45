<script lang="ts">
  import { measuredScheme } from '../../solver/exchange/error-table';
  import { RANGES } from '../../solver/project/limits';
  import { decodeText } from '../../solver/text/encoding';
  import { ask } from '../host';
  import { DEFAULTS } from '../../solver/project/schema';
  import { editor } from '../state/editor.svelte';
  import { notices } from '../state/notices.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import TextField from '../ui/TextField.svelte';
  import { schemes } from './schemes.svelte';

  let { onclose }: { onclose(): void } = $props();

  const SAMPLE =
    'Paste a table:\n\nSNR, round, error rate\n4, 1, 0.096\n5, 1, 0.022\n0, 2, 0.031\n1, 2, 0.0048';
  const radio = $state({
    name: 'Measured',
    bitsPerSymbol: 2,
    codeRate: 0.5,
    packetBits: editor.project.traffic?.messageBits ?? DEFAULTS.messageBits,
  });
  const range: [number, number] = $state([-20, 60]);
  let table = $state('');

  async function choose(): Promise<void> {
    const [file] = await ask('chooseFiles', { kind: 'curve', multiple: false });
    if (file) table = decodeText((await ask('readFile', file.handle)).bytes);
  }

  function fit(): void {
    schemes.add(measuredScheme({ ...radio }, new TextEncoder().encode(table), range));
    onclose();
  }
</script>

<Dialog title="Fit a measured curve" width={640} {onclose} onsubmit={fit}>
  <div class="two-columns">
    <div class="stack">
      <TextField label="Name" value={radio.name} apply={(text) => (radio.name = text.trim())} />
      <NumberField label="Bits per symbol" range={RANGES.bitsPerSymbol} bind:value={radio.bitsPerSymbol} />
      <NumberField label="Code rate" range={RANGES.codeRate} bind:value={radio.codeRate} />
      <NumberField label="Packet length" unit="bit" range={RANGES.packetBits} bind:value={radio.packetBits} />
      <NumberField label="Minimum SNR" unit="dB" range={RANGES.snrDb} bind:value={range[0]} />
      <NumberField label="Maximum SNR" unit="dB" range={RANGES.snrDb} bind:value={range[1]} />
    </div>
    <textarea class="floating" aria-label="Table" placeholder={SAMPLE} bind:value={table}></textarea>
  </div>
  {#snippet actions()}
    <button class="primary">Fit</button>
    <button type="button" onclick={() => notices.attempt('The table was not opened.', choose)}>
      Open Table…
    </button>
  {/snippet}
</Dialog>

<style>
  textarea {
    padding: var(--gap-2);
    resize: none;
  }
</style>
