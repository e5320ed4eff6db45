<script lang="ts">
  import { palette } from '../ui/palette';
  import { drawKeySymbol, KEY_PX, type KeySymbol } from './key-symbols';

  let { kind }: { kind: KeySymbol } = $props();
  const { width, height } = KEY_PX;

  function draw(canvas: HTMLCanvasElement): void {
    const ratio = devicePixelRatio;
    [canvas.width, canvas.height] = [width, height].map((pixels) => 2 * Math.round((pixels * ratio) / 2));
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    context.scale(ratio, ratio);
    drawKeySymbol(context, kind, palette());
  }
</script>

<canvas aria-hidden="true" style:width="{width}px" style:height="{height}px" {@attach draw}></canvas>

<style>
  canvas {
    flex: none;
  }
</style>
