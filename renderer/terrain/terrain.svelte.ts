import { holdsElevation } from '../../solver/ground/terrain/archive';
import { coverWarning } from '../../solver/ground/terrain/cover';
import { datumWarnings, type Elevation } from '../../solver/ground/terrain/elevation';
import { lacksProfile, sampleProfiles, withProfiles } from '../../solver/planning/profiles';
import { alternativesRenewed, profilesAgree, type Replacement } from '../../solver/planning/renewed-ground';
import { isSame } from '../../solver/planning/slots';
import { setTerrain } from '../../solver/project/edits/propagation';
import { updateSection } from '../../solver/project/edits/update';
import { terrainKey } from '../../solver/project/lookup';
import type { TerrainFile } from '../../solver/project/schema';
import type { FileRef } from '../../solver/service/contract';
import { InputError, messageOf } from '../../solver/text/input-error';
import { type OnChange, sourceOf } from '../host/byte-source';
import { editor } from '../state/editor.svelte';
import { notices } from '../state/notices.svelte';
import { prompts } from '../state/prompts.svelte';
import { type Opened, openFiles, plainKey, remember, reopen } from './open-terrain';

const NONE: readonly TerrainFile[] = [];

const namesOf = (entries: readonly TerrainFile[]): string => entries.map(({ name }) => name).join(', ');

/** A file that cannot be read counts too, so that loading it names the cause. */
export function isTerrain(file: FileRef): Promise<boolean> {
  return sourceOf(file).then(holdsElevation, () => true);
}

async function mayDrop(absent: readonly TerrainFile[]): Promise<boolean> {
  const choice = await prompts.ask({
    title: `Continue without ${namesOf(absent)}?`,
    text: 'The links’ profiles came from that terrain, which is not on this computer. Every profile would be sampled again from the files that are here.',
    choices: ['Keep the Old Terrain', 'Use the New Files'],
  });
  return choice === 'Use the New Files';
}

function mayRenew(doubtful: readonly TerrainFile[]): Promise<boolean> {
  return prompts.confirm({
    title: `Take new profiles from ${namesOf(doubtful)}?`,
    text: 'The terrain of that name on this computer differs from the one that the links’ profiles were taken from. It has changed, or it is a different file.',
    choices: ['Keep the Old Profiles', 'Take New Profiles'],
  });
}

/** The elevation files of the open project, where this computer has them, and the profiles that are taken from them. */
class TerrainFiles {
  /** By the key of an entry. `null`: looked for, and not found. Each project that is opened looks afresh. */
  private opened: Readonly<Record<string, Opened | null | undefined>> = $derived.by(() => {
    void editor.loads;
    return {};
  });
  private isBusy = $state(false);
  /** What was last said of devices that the terrain does not reach. The next terrain takes it back. */
  private uncovered?: string;
  private readonly entries: readonly TerrainFile[] = $derived(
    editor.project.propagation.terrain?.files ?? NONE,
  );

  readonly missing: string[] = $derived(
    this.entries.filter((entry) => this.opened[terrainKey(entry)] === null).map(({ name }) => name),
  );
  /** None unless all are there, since a missing one would turn good profiles into gaps. */
  readonly files: readonly Elevation[] = $derived(
    this.entries.every((entry) => this.isOpen(entry)) ? this.elevationsOf(this.entries) : [],
  );
  /** Why no other path than a link's can be worked out. */
  readonly hindrance: string | undefined = $derived.by(() => {
    if (this.missing.length > 0)
      return `It needs the terrain, and ${this.missing.join(', ')} is not on this computer.`;
    return this.entries.length > 0 && this.files.length === 0 ? 'Reading the terrain…' : undefined;
  });
  readonly credit: string = $derived(
    [...new Set(this.files.flatMap(({ raster }) => raster.credit || []))].join(' '),
  );
  /** The project is not ready to be solved. */
  readonly hasWork: boolean = $derived(
    this.files.length > 0
      ? editor.project.links.some((link) => lacksProfile(editor.project, link))
      : this.entries.some((entry) => this.found(entry) === undefined) ||
          (this.entries.length > 0 && this.missing.length === 0),
  );

  private found(entry: TerrainFile): Opened | null | undefined {
    return this.opened[terrainKey(entry)];
  }

  /** What was found for the entry holds just what the entry says. */
  private isOpen(entry: TerrainFile): boolean {
    const found = this.found(entry);
    return Boolean(found && terrainKey(found.entry) === terrainKey(entry));
  }

  private elevationsOf(entries: readonly TerrainFile[]): Elevation[] {
    return entries.flatMap((entry) => this.found(entry)?.elevations ?? []);
  }

  private note(entry: TerrainFile, found: Opened | null | undefined): void {
    this.opened = { ...this.opened, [terrainKey(entry)]: found };
  }

  private keep(found: Opened): void {
    this.note(found.entry, found);
    remember(found);
  }

  /** A file that is written to while it is open is opened again, before its old and new parts can mix. */
  private readonly onChange: OnChange = (read) => {
    const others = Object.entries(this.opened).filter(([, found]) => found?.source?.read !== read);
    this.opened = Object.fromEntries(others);
  };

  /** Adds files to the project, or finds again those that it names. If one is bad, nothing changes. */
  async load(files: readonly FileRef[]): Promise<void> {
    const loaded = await openFiles(files, this.entries, this.onChange);
    for (const warning of datumWarnings(loaded.flatMap(({ elevations }) => elevations)))
      notices.info(warning);
    const added: TerrainFile[] = [];
    for (const found of loaded) {
      this.keep(found);
      const known = this.entries.find(
        (entry) => terrainKey(entry) === (entry.digest ? terrainKey : plainKey)(found.entry),
      );
      if (known) this.note(known, { ...found, isChosen: true });
      else added.push(found.entry);
    }
    if (added.length === 0) return;
    const others = this.entries.filter(({ name }) => !added.some((entry) => entry.name === name));
    await this.standOn([...added, ...others], added);
  }

  /** They take the place of earlier tiles, and count only where the user's own files have no height. */
  async addTiles(fetched: TerrainFile): Promise<void> {
    const found = await reopen(fetched, this.onChange);
    if (!found) throw new InputError('Its tiles could not be stored on this computer.');
    this.keep(found);
    if (this.entries.some((known) => terrainKey(known) === terrainKey(found.entry))) return;
    await this.standOn([...this.entries.filter(({ tiles }) => !tiles), found.entry], [found.entry]);
  }

  /** Made-up hills give way to real ground. */
  private async standOn(entries: readonly TerrainFile[], added: readonly TerrainFile[]): Promise<void> {
    const absent = entries.filter((entry) => !this.found(entry));
    if (absent.length > 0 && !(await mayDrop(absent))) return;
    const files = entries.filter((entry) => !absent.includes(entry) && !entry.generated);
    await this.setFiles('Load Terrain', files, added);
  }

  /** Every profile is taken anew, also in the alternatives that stood on a file whose place one of the `added` takes. */
  private async setFiles(
    label: string,
    files: readonly TerrainFile[],
    added: readonly TerrainFile[],
  ): Promise<void> {
    const { loads } = editor;
    const replacements = this.entries.flatMap((old): Replacement[] => {
      const next = added.find(({ name }) => name === old.name);
      return next && !files.includes(old) ? [[old, next]] : [];
    });
    const renewOthers = await alternativesRenewed(
      editor.project,
      replacements.filter(([old]) => !old.tiles),
      async (entry) =>
        (this.found(entry) ?? (await reopen(entry, this.onChange).catch(() => null)))?.elevations,
    );
    const warning = await coverWarning(
      this.elevationsOf(files),
      editor.project.devices,
      this.elevationsOf(added),
    );
    if (loads !== editor.loads) return;
    editor.edit(label, (project) =>
      setTerrain(renewOthers(project), { ...project.propagation.terrain, files: [...files] }),
    );
    // An undo brings back the old profiles, but not a file that was written over.
    const handleOf = (entry: TerrainFile): number | undefined => this.found(entry)?.source?.file.handle;
    for (const [old, next] of replacements)
      if (!this.isOpen(old) || (!old.tiles && handleOf(old) === handleOf(next))) this.note(old, null);
    notices.list.filter(({ text }) => text === this.uncovered).forEach((stale) => notices.dismiss(stale));
    if ((this.uncovered = warning)) notices.error(warning);
  }

  private async findAgain(): Promise<void> {
    const { loads } = editor;
    for (const entry of this.entries.filter((candidate) => this.found(candidate) === undefined)) {
      const found = await reopen(entry, this.onChange).catch(() => null);
      if (loads !== editor.loads) return;
      this.note(entry, found);
    }
    if (this.missing.length > 0)
      notices.info(
        `${this.missing.join(', ')} is not on this computer. Links keep their terrain until they are moved.`,
      );
  }

  /** All files were found, but the project does not vouch for what some of them hold. Its profiles tell. */
  private async settle(): Promise<void> {
    const { entries, opened } = this;
    const other = entries.filter((entry) => !this.isOpen(entry));
    const isOutdated = (): boolean => entries !== this.entries || opened !== this.opened;
    const foundFor = (entry: TerrainFile): Opened => opened[terrainKey(entry)] as Opened;
    const hasChanged = other.some((entry) => entry.digest && foundFor(entry).isChosen);
    const agrees = !hasChanged && (await profilesAgree(this.elevationsOf(entries), editor.project));
    const isChosen = hasChanged || other.every((entry) => foundFor(entry).isChosen);
    const goesOn = agrees || isChosen || isOutdated() || (await mayRenew(other));
    if (isOutdated()) return;
    if (!goesOn) return other.forEach((entry) => this.note(entry, null));
    const files = entries.map((entry) =>
      other.includes(entry) ? { ...entry, ...foundFor(entry).entry } : entry,
    );
    other.map(foundFor).forEach((found) => this.keep(found));
    if (agrees)
      return editor.amend((project) =>
        updateSection(project, 'propagation', { terrain: { ...project.propagation.terrain, files } }),
      );
    await this.setFiles(
      'Renew Terrain',
      files,
      files.filter((entry) => !entries.includes(entry)),
    );
    const changed = other.filter((entry) => entry.digest);
    if (isChosen)
      notices.info(
        `${namesOf(changed.length > 0 ? changed : other)} has changed, so the links’ profiles were sampled again.`,
      );
  }

  private async sample(): Promise<void> {
    const { project } = editor;
    const { files } = this;
    const profiles = await sampleProfiles(files, project);
    if (!isSame(files, this.files)) return;
    // Profiles are no edit of their own: they belong to the move that called for them.
    editor.amend((now) => withProfiles(now, profiles));
  }

  /** Reactive: an effect that calls it runs until there is no work left. */
  work(): void {
    if (!this.hasWork || this.isBusy) return;
    this.isBusy = true;
    const { loads } = editor;
    const isLookedFor = (): boolean => this.entries.every((entry) => this.found(entry) !== undefined);
    (this.files.length > 0 ? this.sample() : isLookedFor() ? this.settle() : this.findAgain())
      .catch((error: unknown) => {
        // A file that was written to in the middle of a read is about to be opened again.
        if (loads !== editor.loads || !isLookedFor()) return;
        notices.error(
          `The terrain can no longer be read, so links that move are marked as stale. ${messageOf(error)}`,
        );
        for (const entry of this.entries) this.note(entry, null);
      })
      .finally(() => (this.isBusy = false));
  }
}

export const terrain = new TerrainFiles();
