<script lang="ts">
  import ArrowLeftRight from '@lucide/svelte/icons/arrow-left-right';
  import Repeat from '@lucide/svelte/icons/refresh-ccw';
  import { formsOf, TALK_FORM } from '../../solver/presentation/forms';
  import { LINK_FIELDS } from '../../solver/presentation/link-fields';
  import { partWithLink } from '../../solver/presentation/rest';
  import { warningsOf } from '../../solver/presentation/warnings';
  import { type Changes, updateLinks, withUsedSchemes } from '../../solver/project/edits/update';
  import { findById, linkName } from '../../solver/project/lookup';
  import type { Link, Project } from '../../solver/project/schema';
  import { plural } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import { nameFields } from '../state/typing.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import Fields from './Fields.svelte';
  import { common } from './common';
  import GroupForm from './GroupForm.svelte';
  import Heading from './Heading.svelte';
  import LinkBudget from './LinkBudget.svelte';
  import LinkResults from './LinkResults.svelte';
  import ModelFields from './ModelFields.svelte';
  import OnSwitch from './OnSwitch.svelte';
  import OtherSchemes from './OtherSchemes.svelte';
  import Section from './Section.svelte';

  let { links }: { links: readonly Link[] } = $props();

  const only = $derived(links.length === 1 ? links[0] : undefined);
  const title = $derived(only ? linkName(editor.project, only) : plural(links.length, 'link'));
  nameFields(() => title);
  const { link: ownForm, hasSchemes, hasRoutes } = $derived(formsOf(editor.project));
  const isTalk = $derived(links.every(({ talk }) => talk));
  const form = $derived(isTalk ? TALK_FORM : ownForm);
  const group = $derived(
    findById(editor.project.groups ?? [], common(links, ({ talk }) => talk?.group) ?? ''),
  );

  const warnings = $derived(
    new Set(
      links
        .slice(0, 1000)
        .flatMap(({ id }) =>
          warningsOf(results.planned && partWithLink(results.planned, id), id, view.criterion),
        ),
    ),
  );

  function update(project: Project, changesFor: (link: Link) => Changes<Link>): Project {
    return editor.onLinks((shown) => withUsedSchemes(updateLinks(shown, editor.selection.links, changesFor)))(
      project,
    );
  }
</script>

<Heading {title} hasDelete={editor.devices.length === 0}>
  {#if hasRoutes && !isTalk}<CommandButton id="reverse" icon={Repeat} /><CommandButton
      id="twoWay"
      icon={ArrowLeftRight}
    />{/if}
</Heading>
{#if form.note}<p class="inset note">{form.note}</p>{/if}
{#if links.some(({ automatic, talk }) => automatic && !talk)}
  <p class="inset note">
    {only ? 'This link is' : 'Some of these links are'} automatic. Changing a setting here makes a link a drawn
    one.
  </p>
{/if}
{#if only}<LinkResults link={only} />{:else}{#each warnings as warning (warning)}<p class="inset warn">
      ⚠ {warning}
    </p>{/each}{/if}
{#if group}<Section name="Talk group"><GroupForm {group} /></Section>{/if}
<Section name="Link">
  <Fields items={links} fields={[...(only && !isTalk ? [LINK_FIELDS.name] : []), ...form.usual]} {update} />
  {#if hasRoutes}
    <OnSwitch
      items={links}
      explanation="A link that is switched off keeps its settings, but is left out of the results."
      {update}
    />
  {/if}
</Section>
<Section name={form.seldomName} open={false}>
  {#if !isTalk}<ModelFields
      forLinks
      items={links.map(({ propagation }) => propagation)}
      update={(project, change) =>
        update(project, (link) => ({ propagation: change(link.propagation ?? { model: '' }) }))}
    />{/if}
  <Fields items={links} fields={form.seldom} {update} />
</Section>
{#if only && hasRoutes}
  <Section name="Link budget" open={false}><LinkBudget id={only.id} /></Section>
  {#if hasSchemes}<Section name="Other schemes" open={false}><OtherSchemes link={only} /></Section>{/if}
{/if}
