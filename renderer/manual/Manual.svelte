<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { tick } from 'svelte';
  import { view } from '../state/view.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { pageHtml, PAGES } from './pages';

  let article: HTMLElement;

  async function turnTo(page: string, anchor = ''): Promise<void> {
    if (page) view.manualPage = page;
    await tick();
    article.scrollTop = 0;
    article.querySelector(`[data-anchor="${CSS.escape(anchor)}"]`)?.scrollIntoView();
  }

  function follow(event: MouseEvent): void {
    const href = (event.target as Element).closest('a')?.getAttribute('href');
    if (!href) return;
    event.preventDefault();
    const [file, anchor] = href.split('#');
    void turnTo(file.replace('.md', ''), anchor);
  }
</script>

<div>
  <nav class="row top-bar" aria-label="Manual pages">
    <select class="grow" aria-label="Page" bind:value={() => view.manualPage, (page) => turnTo(page ?? '')}>
      {#each PAGES as { id, title } (id)}<option value={id}>{title}</option>{/each}
    </select>
    <CommandButton id="manual" label="Close the Manual" icon={X} />
  </nav>
  <!-- It takes the focus to be scrolled by keys, and hears of the clicks on its links. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions, a11y_click_events_have_key_events -->
  <article tabindex="0" bind:this={article} onclick={follow}>
    <!-- eslint-disable-next-line svelte/no-at-html-tags -- The pages are the program's own. -->
    {@html pageHtml(view.manualPage ?? '')}
  </article>
</div>

<style>
  div {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    height: 100%;
  }
  article {
    padding: 0 var(--gap-4) var(--gap-4);
    overflow: auto;
    line-height: 1.5;
  }
  article :global {
    :is(h2, h3, h4, p, ul, ol, table, pre) {
      margin: var(--gap-3) 0 0;
    }
    h2 {
      font-size: 18px;
    }
    h3 {
      margin-top: 20px;
      font-size: var(--large);
    }
    :is(ul, ol) {
      padding-left: 20px;
    }
    a {
      color: var(--accent);
    }
    img {
      max-width: 100%;
      border: 1px solid var(--line);
    }
    table {
      border-collapse: collapse;
    }
    :is(th, td) {
      padding: 3px var(--gap-2) 3px 0;
      border-bottom: 1px solid var(--line);
      text-align: left;
      vertical-align: top;
    }
    pre {
      padding: var(--gap-2);
      background: var(--panel);
      white-space: pre-wrap;
    }
    code {
      font-size: var(--small);
    }
  }
</style>
