<script lang="ts">
  import type { Project } from '../../solver/project/schema';
  import { drawBackdrop, OUTLINE_RESOLUTION } from '../map/backdrop';
  import { drawNetwork } from '../map/draw-network';
  import { geometryBuilder } from '../map/geometry';
  import { extentOf, Viewport } from '../map/mercator';
  import { loadOutlines, type Outline } from '../map/outlines';
  import { buildScene } from '../map/scene';
  import { Screen } from '../map/screen';
  import { palette } from '../ui/palette';

  let { project }: { project: Project } = $props();

  const [WIDTH, HEIGHT, MARGIN] = [380, 240, 56];
  let outlines: Outline[] | undefined = $state.raw();

  const viewport = $derived.by(() => {
    const [west, south, east, north] = extentOf(
      project.devices.length > 0 ? project.devices : [{ lat: 0, lon: 0 }],
    );
    const resolution = Math.max(0.5, (east - west) / (WIDTH - MARGIN), (north - south) / (HEIGHT - MARGIN));
    return new Viewport([(west + east) / 2, (south + north) / 2], resolution, WIDTH, HEIGHT);
  });

  function draw(canvas: HTMLCanvasElement): void {
    if (!outlines && viewport.resolution > OUTLINE_RESOLUTION)
      void loadOutlines().then((loaded) => (outlines = loaded));
    [canvas.width, canvas.height] = [WIDTH, HEIGHT].map((pixels) => Math.round(pixels * devicePixelRatio));
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    context.scale(devicePixelRatio, devicePixelRatio);
    drawBackdrop(context, viewport, palette(), outlines);
    drawNetwork(
      context,
      new Screen(buildScene(project, geometryBuilder()(project), undefined, 'mpee', 'share'), viewport),
      palette(),
    );
  }
</script>

<div role="img" aria-label="Preview map">
  <canvas class="floating" style:width="{WIDTH}px" style:height="{HEIGHT}px" {@attach draw}></canvas>
</div>
