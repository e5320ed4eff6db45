<script lang="ts">
  import { gatewaysOf, nameOf } from '../../solver/project/lookup';
  import type { SurveyPreview } from '../../solver/tables/survey/columns';
  import type { SurveyChoices, SurveyReport } from '../../solver/tables/survey/fit';
  import type { NamedBase } from '../../solver/tables/survey/read';
  import { plural } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import Choice from '../ui/Choice.svelte';
  import Switch from '../ui/Switch.svelte';

  interface Props {
    /** Of a file that is being imported. The project's own survey has had its rows chosen. */
    preview?: SurveyPreview;
    report?: SurveyReport;
    choices: SurveyChoices;
  }
  let { preview, report, choices = $bindable() }: Props = $props();

  const MOST_DEVICES = 1000;
  const MOST_BASES = 20;
  /** No id or value is this. */
  const NONE = '\0';
  const change = (changes: SurveyChoices): unknown => (choices = { ...choices, ...changes });

  /** In a very large plan, a device gets into the list by being selected. */
  const devices = $derived.by(() => {
    const gateways = new Set(gatewaysOf(editor.project));
    const listed = [...gateways].slice(0, MOST_DEVICES / 2).concat(editor.devices, editor.project.devices);
    return [...new Set(listed.slice(0, MOST_DEVICES))].map((device) => ({
      id: device.id,
      name: nameOf(device),
      group: gateways.has(device) ? 'Gateways' : 'Other devices',
    }));
  });
  const bases = $derived(report?.bases?.slice(0, MOST_BASES) ?? []);
  const chosenFor = ({ name }: NamedBase): string | undefined =>
    choices.gateways?.find(([own]) => own === name)?.[1];

  /** EUIs differ only at their ends. */
  const shortened = (name: string): string =>
    name.length > 15 ? `${name.slice(0, 6)}…${name.slice(-8)}` : name;

  /** What stands for a base until the user chooses. */
  function usualName(base: NamedBase): string {
    if (chosenFor(base)) return 'From the survey';
    const found = devices.find(({ id }) => id === base.devices[0])?.name ?? base.devices[0];
    if (base.devices.length === 1) return `${found} (assumed)`;
    return base.unknownCount === base.count ? 'Choose a device…' : 'Where the survey puts it';
  }

  function setBase(name: string, id: string): void {
    const others = choices.gateways?.filter(([own]) => own !== name) ?? [];
    change({ gateways: id === NONE ? others : [...others, [name, id]] });
  }

  const filter = $derived(choices.filters?.[0]);
  const counted = (name: string, count: number): string => `${name} (${plural(count, 'row')})`;

  function setFilterColumn(id: string): void {
    const [value] = preview?.values[Number(id)]?.[0] ?? [];
    change({ filters: value === undefined ? [] : [{ column: Number(id), value }] });
  }
</script>

{#each bases as base (base.name)}
  <Choice
    label={(bases.length > 1 && shortened(base.name)) || 'Base'}
    explanation="The stationary device{base.name &&
      `, which the survey calls ${base.name}`}. If you choose a device, its position and antenna are taken from the plan."
    value={chosenFor(base) ?? NONE}
    options={[{ id: NONE, name: usualName(base) }, ...devices]}
    onchange={(id) => setBase(base.name, id)}
  />
{/each}
{#if report?.senders && report.senders.length > 1}
  <Choice
    label="Sender"
    explanation="The fit assumes that all packets were sent at the same power."
    value={report.sender ?? NONE}
    options={[
      { id: NONE, name: 'All senders' },
      ...report.senders
        .slice(0, MOST_DEVICES)
        .map(({ id, name, count }) => ({ id, name: counted(name, count) })),
    ]}
    onchange={(id) => change({ sender: id === NONE ? null : id })}
  />
{/if}
{#if preview}
  <Choice
    label="Row filter"
    explanation="The fit uses only the rows that have a given value in a column, such as one gateway or one spreading factor."
    value={filter ? String(filter.column) : NONE}
    options={[
      { id: NONE, name: 'All rows' },
      ...preview.header.flatMap((heading, at) =>
        preview.values[at].length > 0 ? { id: String(at), name: `Rows by ${heading}` } : [],
      ),
    ]}
    onchange={setFilterColumn}
  />
  {#if filter}
    <Choice
      label="Filter value"
      value={filter.value}
      options={preview.values[filter.column].map(([id, count]) => ({ id, name: counted(id, count) }))}
      onchange={(value) => change({ filters: [{ column: filter.column, value }] })}
    />
  {/if}
{/if}
{#if report?.isUnderNoise}
  <Switch
    label="RSSI includes SNR"
    explanation="Some drivers add a negative SNR to the RSSI themselves. It is then not added again."
    value={choices.isSnrIncluded ?? false}
    onchange={(isSnrIncluded) => change({ isSnrIncluded })}
  />
{/if}
{#if report?.hasDoubtful}
  <Switch
    label="Drop doubtful rows"
    explanation="This leaves out outliers that could be real, but that shift the fit."
    value={choices.dropsDoubtful ?? false}
    onchange={(dropsDoubtful) => change({ dropsDoubtful })}
  />
{/if}
