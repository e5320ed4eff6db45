<script lang="ts">
  interface Props {
    label: string;
    axis: 'x' | 'y';
    /** Of the panel after the splitter, in pixels. */
    size: number;
    min: number;
    max: number;
  }
  let { label, axis, size = $bindable(), min, max }: Props = $props();

  const STEPS: Record<string, number> = { ArrowLeft: 16, ArrowUp: 16, ArrowRight: -16, ArrowDown: -16 };

  function resize(to: number): void {
    size = Math.round(Math.max(min, Math.min(max, to)));
  }

  function follow(event: PointerEvent & { currentTarget: HTMLElement }): void {
    const panel = event.currentTarget.nextElementSibling;
    if (!panel || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const { right, bottom } = panel.getBoundingClientRect();
    resize(axis === 'x' ? right - event.clientX : bottom - event.clientY);
  }
</script>

<!-- A separator that can be focused is a widget: WAI-ARIA's window splitter. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  class={axis}
  role="separator"
  tabindex="0"
  aria-label={label}
  aria-orientation={axis === 'x' ? 'vertical' : 'horizontal'}
  aria-valuenow={size}
  aria-valuemin={min}
  aria-valuemax={max}
  onpointerdown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
  onpointermove={follow}
  onkeydown={({ key }) => resize(size + (STEPS[key] ?? 0))}
></div>

<style>
  div {
    position: relative;
    z-index: 2;
    flex: 0 0 1px;
    background: var(--line);
    touch-action: none;
    user-select: none;
  }
  div:hover {
    background: var(--accent);
  }
  div::after {
    position: absolute;
    content: '';
  }
  .x::after {
    inset: 0 -3px;
    cursor: col-resize;
  }
  .y::after {
    inset: -3px 0;
    cursor: row-resize;
  }
</style>
