<script lang="ts">
  import { formsOf } from '../../solver/presentation/forms';
  import { allDrawn, withDrawnRouting } from '../../solver/project/automatic';
  import { nextLinkSettings } from '../../solver/project/edits/add';
  import {
    availableSchemes,
    type Changes,
    updateSection,
    withChanges,
    withScheme,
  } from '../../solver/project/edits/update';
  import { getById } from '../../solver/project/lookup';
  import { isAutomatic, type Link, type Project } from '../../solver/project/schema';
  import { plural } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import { notices } from '../state/notices.svelte';
  import Choice from '../ui/Choice.svelte';
  import Switch from '../ui/Switch.svelte';
  import Fields from './Fields.svelte';
  import Section from './Section.svelte';

  const next: Link = $derived({ id: '', from: '', to: '', ...nextLinkSettings(editor.project) });
  const { newLink, copiesLinks } = $derived(formsOf(editor.project));
  const automatic = $derived(isAutomatic(editor.project));
  const ROUTINGS = [
    { id: 'automatic', name: 'Automatic' },
    { id: 'drawn', name: 'Drawn' },
  ];

  /** The automatic links stay, as drawn ones. */
  function setRouting(id: string): void {
    const { project, shown } = editor;
    const kept = shown.links.length - project.links.length;
    editor.edit('Change Routing', () =>
      id === 'automatic'
        ? updateSection(allDrawn(shown), 'band', { routing: id })
        : withDrawnRouting(allDrawn(shown)),
    );
    notices.remark(
      kept > 0 ? `${plural(kept, 'automatic link is', 'automatic links are')} now drawn.` : undefined,
    );
  }

  function update(project: Project, changesFor: (link: Link) => Changes<Link>): Project {
    const { scheme, mode, maxRounds, confirmed, maxLoss } = withChanges(next, changesFor(next));
    const linkDefaults = withChanges(project.linkDefaults ?? { maxRounds }, {
      scheme,
      mode,
      maxRounds,
      confirmed,
      maxLoss,
    });
    const base = scheme ? withScheme(project, getById(availableSchemes(project), scheme)) : project;
    return withChanges(base, { linkDefaults });
  }
</script>

<Section name="Links" open={false} detail={automatic ? 'automatic' : 'drawn'}>
  <Choice
    label="Routing"
    explanation="With automatic routing, the planner supplies a link wherever a flow needs one. Otherwise the flows take only the links that are drawn."
    options={ROUTINGS}
    value={automatic ? 'automatic' : 'drawn'}
    onchange={setRouting}
  />
  {#if automatic}
    <Fields items={[next]} fields={newLink} {update} />
    <p class="note">
      Each flow takes the route with the fewest hops within reach, and then the lowest loss. Automatic links
      and newly drawn ones have these settings.
    </p>
  {:else if copiesLinks}
    <Switch
      label="Carry flows only"
      explanation="A new link has these settings, and no traffic of its own. Otherwise it copies the last link."
      value={editor.project.linkDefaults !== undefined}
      onchange={(on) =>
        editor.edit('Change New Links', (project) =>
          on ? update(project, () => ({})) : withChanges(project, { linkDefaults: undefined }),
        )}
    />
  {/if}
  {#if !automatic && (editor.project.linkDefaults || !copiesLinks)}
    <Fields items={[next]} fields={newLink} {update} />
    <p class="note">A new link has these settings. A sender that has no flow gets one with its first link.</p>
  {:else if !automatic}
    <p class="note">A new link copies the settings and the traffic of the last one.</p>
  {/if}
</Section>
