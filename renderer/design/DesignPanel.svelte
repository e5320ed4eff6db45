<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { acronym } from '../../solver/allocation/criteria';
  import { viewOf } from '../../solver/presentation/access';
  import {
    describeGatewayAim,
    designsOf,
    gatewayTypeOf,
    relayTypeOf,
  } from '../../solver/presentation/design-fields';
  import { STAGES } from '../../solver/presentation/progress';
  import type { Task } from '../../solver/service/proposal';
  import { withoutRemark } from '../../solver/presentation/shelf-life';
  import { silentSenders } from '../../solver/project/edits/flows';
  import { withChanges } from '../../solver/project/edits/update';
  import { nameOf } from '../../solver/project/lookup';
  import { listSome } from '../../solver/text/units';
  import Heading from '../inspector/Heading.svelte';
  import Section from '../inspector/Section.svelte';
  import Settings from '../inspector/Settings.svelte';
  import { editor } from '../state/editor.svelte';
  import { notices } from '../state/notices.svelte';
  import { mayPassOverTyping } from '../state/typing.svelte';
  import Progress from '../ui/Progress.svelte';
  import { design, DESIGNS } from './design.svelte';
  import SchemeLists from './SchemeLists.svelte';

  let { kind }: { kind: Task['kind'] } = $props();

  const { proposal, progress, failure, asked, isStopped, isStale } = $derived(design);
  const { isSimulated, isAllocated } = $derived(viewOf(editor.project));
  const typeOf = $derived(kind === 'gateways' ? gatewayTypeOf : relayTypeOf);
  const shown = $derived({ ...asked, typeId: typeOf(editor.project, asked)?.id });
  const search = (): unknown =>
    notices.attempt('', async () => (await mayPassOverTyping('Search Without It')) && design.start());
  const apply = (asAlternative: boolean): unknown =>
    notices.attempt(
      '',
      async () => (await mayPassOverTyping('Apply Without It')) && design.apply(asAlternative),
    );
  const silent = $derived(
    kind === 'schemes' || !isAllocated || proposal?.shift
      ? []
      : silentSenders(proposal?.project ?? editor.project),
  );
</script>

<section aria-label="Proposal" aria-busy={progress !== undefined} {@attach (node) => node.scrollIntoView()}>
  <Heading title={DESIGNS[kind].title}>
    <button class="quiet icon" aria-label="Discard" title="Discard" onclick={() => design.open(undefined)}>
      <X />
    </button>
  </Heading>
  <div class="stack inset">
    {#if progress}
      <p class="muted">{STAGES[progress.stage]}…</p>
      <div class="row wrap">
        <Progress {...progress} />
        <button
          disabled={isStopped}
          title="Stop the search, and keep the best result so far"
          onclick={() => design.stop()}
        >
          {isStopped ? 'Stopping…' : 'Stop'}
        </button>
      </div>
    {:else if proposal}
      <p role="status">
        {isStopped ? 'The search was stopped, and this is its best result so far. ' : ''}{proposal.summary}
      </p>
      {#if isSimulated && isAllocated && design.kind !== 'gateways' && !proposal.shift}
        <p class="note">It is judged before collisions, and is simulated once it is applied.</p>
      {/if}
      {#if silent.length > 0}<p class="warn">
          {listSome(silent, nameOf)}
          {silent.length > 1 ? 'send' : 'sends'} nothing, and so {silent.length > 1 ? 'get' : 'gets'} no route.
          Traffic is set in a device’s inspector.
        </p>{/if}
      <div class="row">
        <button class="primary" onclick={() => apply(false)}>Apply</button>
        <button
          title="Add the proposal as an alternative, and keep the present plan"
          onclick={() => apply(true)}
        >
          As an Alternative
        </button>
      </div>
      {#if proposal.problems.length > 0}
        <ul class="plain-list bad" aria-label="What does not work">
          {#each proposal.problems as problem, i (i)}<li>{problem}</li>{/each}
        </ul>
      {/if}
    {:else}
      {@const isFirst = kind === 'gateways' && !failure && !isStale}
      <p role="status" class={failure ? 'bad' : 'muted'}>
        {failure ?? (isFirst ? describeGatewayAim(editor.project, asked) : 'The plan has changed.')}
      </p>
      <div class="row">
        <button class={{ primary: isFirst }} onclick={search}>{isFirst ? 'Search' : 'Search Again'}</button>
      </div>
    {/if}
  </div>
  {#if kind === 'schemes'}
    <Section name="Schemes that the radios have" open={false}><SchemeLists /></Section>
  {:else}
    <Section name="Settings" id="design settings">
      <Settings
        items={[shown]}
        fields={designsOf(editor.project)[kind] ?? []}
        change={(_label, changesFor) => design.open(kind, withChanges(asked, changesFor(shown)))}
      />
    </Section>
  {/if}
  {#if proposal}
    <Section
      name="Before and after"
      detail={isAllocated ? `under ${acronym(proposal.criterion)}` : 'as simulated'}
    >
      <table class="figures" aria-label="Before and after">
        <thead><tr><td></td><th>Before</th><th>After</th></tr></thead>
        <tbody>
          {#each proposal.rows as [label, ...sides] (label)}
            <tr>
              <td>{label}</td>
              {#each sides.map(withoutRemark) as text, i (i)}<td class={{ short: text.length <= 10 }}>
                  {text}
                </td>{/each}
            </tr>
          {/each}
        </tbody>
      </table>
    </Section>
  {/if}
</section>

<style>
  section {
    border-bottom: 1px solid var(--edge);
    overflow-wrap: anywhere;
  }
  /* Two lines or three, the button under it stays where it is while a field is left for it. */
  p.muted[role='status'] {
    min-height: 3lh;
  }
  table.figures {
    width: 100%;
    white-space: normal;
    overflow-wrap: normal;
  }
  /* A time such as 1 y 259 d stays on one line. */
  td.short {
    white-space: nowrap;
  }
  ul {
    max-height: 120px;
    overflow-y: auto;
  }
  li + li {
    margin-top: var(--gap-1);
  }
</style>
