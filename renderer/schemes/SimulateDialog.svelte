<script lang="ts" module>
  import { ACCESSES, CHANNELS, HARQ_TYPES, MODULATIONS, RATES } from '../../solver/harq/chain';
  import { CHAIN_NAMES } from '../../solver/link-simulation/schemes';
  import { type Simulation, SIMULATION_RANGES } from '../../solver/studies/simulations';
  import { schemes } from './schemes.svelte';

  /** Kept from one use to the next. */
  const form: { -readonly [Key in keyof Simulation]: Simulation[Key] } = $state({
    modulation: 'qpsk',
    rate: '2/3',
    harq: 'ir',
    channel: 'fast',
    access: 'ofdma',
    bits: 128,
    rounds: 3,
    packets: 20_000,
    seed: 1,
  });
</script>

<script lang="ts">
  import Choice from '../ui/Choice.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import NumberField from '../ui/NumberField.svelte';

  let { onclose }: { onclose(): void } = $props();

  const NAMES: Record<string, string> = {
    ...CHAIN_NAMES,
    ir: 'Incremental redundancy',
    chase: 'Chase combining',
  };
  const CHOICES = [
    ['modulation', 'Modulation', MODULATIONS],
    ['rate', 'Code rate', RATES],
    ['harq', 'HARQ', HARQ_TYPES],
    ['channel', 'Channel', CHANNELS],
    ['access', 'Access', ACCESSES],
  ] as const;

  function start(): void {
    void schemes.simulate({ ...form });
    onclose();
  }
</script>

<Dialog title="Simulate a new scheme" width={380} actions="Simulate" {onclose} onsubmit={start}>
  {#each CHOICES as [key, label, ids] (key)}
    <Choice
      {label}
      value={form[key]}
      options={ids.map((id) => ({ id, name: NAMES[id] }))}
      onchange={(id) => Object.assign(form, { [key]: id })}
    />
  {/each}
  {#if form.harq !== 'type-i'}<NumberField
      label="Rounds"
      range={SIMULATION_RANGES.rounds}
      bind:value={form.rounds}
    />{/if}
  <NumberField label="Packet length" unit="bit" range={SIMULATION_RANGES.bits} bind:value={form.bits} />
  <NumberField
    label="Packets per SNR"
    unit="at most"
    range={SIMULATION_RANGES.packets}
    bind:value={form.packets}
  />
  <NumberField label="Seed" range={SIMULATION_RANGES.seed} bind:value={form.seed} />
</Dialog>
