<script lang="ts">
  interface Props {
    label: string;
    explanation?: string;
    /** `undefined` where several items differ. */
    value: boolean | undefined;
    onchange(value: boolean): void;
  }
  let { label, explanation, value, onchange }: Props = $props();
</script>

<label class="setting" title={explanation}>
  <span>{label}</span>
  <span class="row">
    <input
      type="checkbox"
      indeterminate={value === undefined}
      bind:checked={() => value ?? false, onchange}
    />
  </span>
</label>
