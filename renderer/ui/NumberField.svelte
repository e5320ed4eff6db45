<script lang="ts">
  import { InputError } from '../../solver/text/input-error';
  import { parseQuantity } from '../../solver/text/quantity';
  import { describeRange, isInRange, type Range } from '../../solver/text/range';
  import TextField from './TextField.svelte';

  interface Props {
    label: string;
    unit?: string;
    explanation?: string;
    note?: string;
    range: Range;
    value: number;
  }
  let { range, value = $bindable(), ...field }: Props = $props();

  function apply(text: string): void {
    const number = parseQuantity(text, field.unit);
    if (!isInRange(number, range)) throw new InputError(`Enter ${describeRange(range)}.`);
    value = number;
  }
</script>

<TextField {...field} value={String(value)} {apply} />
