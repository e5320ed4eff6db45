<script lang="ts">
  import { palette } from '../ui/palette';
  import { Arrows } from './draw-links';
  import { DOT, MARK, TONE } from './looks';
  import { Sprites } from './symbols';

  const SPRITES = {
    gateway: (sprites: Sprites) => sprites.gateway(7),
    gauge: (sprites: Sprites) => sprites.gauge(5.5, MARK.battery, 0.65),
    misses: (sprites: Sprites) => sprites.dot(3, DOT.misses, TONE.outOfReach),
    missesInTone: (sprites: Sprites) => sprites.dot(3, DOT.misses, TONE.idle),
    cutOff: (sprites: Sprites) => sprites.dot(3, DOT.cutOff, TONE.outOfReach),
  };
  let { kind }: { kind: keyof typeof SPRITES | 'automatic' | 'drawn' } = $props();
  const [WIDTH, HEIGHT] = [20, 14];

  function draw(canvas: HTMLCanvasElement): void {
    const ratio = devicePixelRatio;
    [canvas.width, canvas.height] = [WIDTH, HEIGHT].map((pixels) => 2 * Math.round((pixels * ratio) / 2));
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    if (kind === 'automatic' || kind === 'drawn') {
      const [arrows, y] = [new Arrows(TONE.unsolved, 3.5, kind === 'automatic'), HEIGHT / 2];
      arrows.add({ x1: 0, y1: y, x2: WIDTH - 1, y2: y, ux: 1, uy: 0, length: WIDTH }, 5);
      context.scale(ratio, ratio);
      arrows.draw(context, palette());
    } else {
      const sprite = SPRITES[kind](Sprites.of(ratio, palette()));
      context.drawImage(sprite, (canvas.width - sprite.width) / 2, (canvas.height - sprite.height) / 2);
    }
  }
</script>

<canvas aria-hidden="true" style:width="{WIDTH}px" style:height="{HEIGHT}px" {@attach draw}></canvas>

<style>
  canvas {
    flex: none;
  }
</style>
