<script lang="ts">
  import { acronym, CRITERION_IDS } from '../../solver/allocation/criteria';
  import { appliesTo, STUDIES, STUDY_IDS, takesProject } from '../../solver/studies';
  import { STUDY_FIGURE_IDS, STUDY_FIGURES, studyFigures } from '../../solver/studies/figures';
  import { type Parameter, PARAMETERS } from '../../solver/studies/parameters';
  import { networkAt } from '../../solver/studies/study';
  import { shiftDecimal } from '../../solver/text/numbers';
  import { parseQuantity } from '../../solver/text/quantity';
  import { editor } from '../state/editor.svelte';
  import Choice from '../ui/Choice.svelte';
  import TextField from '../ui/TextField.svelte';
  import { studies } from './studies.svelte';

  const SOURCES = [
    { id: 'project', name: 'This project' },
    { id: 'random', name: 'Random networks' },
  ] as const;
  /** The units of the inspector, as powers of ten of the file's. */
  const SHOWN = {
    power: ['dBm', 0],
    goodput: ['kbit/s', 3],
    bandwidth: ['MHz', 6],
    rounds: ['', 0],
    traffic: ['times', 0],
  } as const;

  const { settings, project } = $derived(studies);
  const study = $derived(STUDIES[studies.name]);
  /** What the open project cannot have is left out, unless it is already chosen. Running it then says why. */
  const names = $derived(
    STUDY_IDS.filter((id) => id === studies.name || appliesTo(STUDIES[id], editor.project)).map((id) => ({
      id,
      name: STUDIES[id].title,
      group: takesProject(STUDIES[id]) ? undefined : 'From the paper',
    })),
  );
  const parameters = $derived(
    Object.entries<Parameter>(PARAMETERS)
      .filter(([id, parameter]) => id === settings.parameter || appliesTo(parameter, project))
      .map(([id, { label }]) => ({ id: id as typeof settings.parameter, name: label })),
  );
  const figures = $derived({ [settings.figure]: STUDY_FIGURES[settings.figure], ...studyFigures(project) });
  const [unit, power] = $derived(SHOWN[settings.parameter]);
  const usual = $derived(
    PARAMETERS[settings.parameter].usual(
      networkAt({ settings, project: project?.links.length ? project : undefined }, 0),
    ),
  );
</script>

{#snippet number(key: 'networks' | 'seed' | 'points' | 'packets' | 'sigmaDb', label: string, unit?: string)}
  <TextField
    {label}
    {unit}
    value={String(settings[key])}
    apply={(text) => studies.change({ [key]: parseQuantity(text, unit) })}
  />
{/snippet}

<Choice label="Study" value={studies.name} options={names} onchange={(name) => (studies.name = name)} />
{#if study.source === 'either'}
  <Choice
    label="Run on"
    explanation="Random networks follow the paper, with eight links of 50 m to 1 km."
    value={studies.source}
    options={SOURCES}
    onchange={(source) => (studies.source = source)}
  />
{/if}
{#if study.reads?.includes('parameter')}
  <Choice
    label="Vary"
    value={settings.parameter}
    options={parameters}
    onchange={(parameter) => studies.change({ parameter, from: undefined, to: undefined })}
  />
  {#each ['from', 'to'] as const as end, i (end)}
    <TextField
      label={i ? 'To' : 'From'}
      {unit}
      value={String(shiftDecimal(settings[end] ?? usual[i], -power))}
      apply={(text) =>
        studies.change({ [end]: text.trim() ? shiftDecimal(parseQuantity(text, unit), power) : undefined })}
    />
  {/each}
  {#if settings.parameter !== 'rounds'}{@render number('points', 'Points')}{/if}
  <Choice
    label="Figure"
    explanation={figures[settings.figure]?.explanation}
    value={settings.figure}
    options={STUDY_FIGURE_IDS.filter((id) => figures[id]).map((id) => ({ id, name: figures[id]?.label }))}
    onchange={(figure) => studies.change({ figure })}
  />
{/if}
{#if study.reads?.includes('sigmaDb')}{@render number('sigmaDb', 'Shadowing', 'dB')}{/if}
{#if study.reads?.includes('criterion')}
  <Choice
    label="Criterion"
    value={settings.criterion}
    options={CRITERION_IDS.map((id) => ({ id, name: acronym(id) }))}
    onchange={(criterion) => studies.change({ criterion })}
  />
{/if}
{#if study.reads?.includes('packets')}
  {@render number('packets', 'Packets')}
  {@render number('seed', 'Seed')}
{:else if !project || study.drawsOnProject}
  {@render number('networks', study.drawsOnProject ? 'Draws' : 'Networks')}
  {@render number('seed', 'Seed')}
{/if}
