import { holdsElevation } from '../../solver/ground/terrain/archive';
import { datumWarnings, Elevation } from '../../solver/ground/terrain/elevation';
import { openTerrainFile, type ReadTerrain } from '../../solver/planning/on-ground';
import { lacksProfile, sampleProfiles, withProfiles } from '../../solver/planning/profiles';
import { isSame } from '../../solver/planning/slots';
import { setTerrain } from '../../solver/project/edits/propagation';
import { terrainKey } from '../../solver/project/lookup';
import type { TerrainFile } from '../../solver/project/schema';
import type { FileRef } from '../../solver/service/contract';
import { messageOf } from '../../solver/text/input-error';
import { decodeImage, sourceOf } from '../host/byte-source';
import { terrainReaders } from '../host/workers';
import { editor } from '../state/editor.svelte';
import { notices } from '../state/notices.svelte';
import { preferences } from '../state/preferences.svelte';
import { prompts } from '../state/prompts.svelte';
import { keptTiles } from './tile-store';

const NONE: readonly TerrainFile[] = [];

async function openWith(file: TerrainFile, read: ReadTerrain): Promise<Elevation[]> {
  const elevations = await openTerrainFile(file, read, decodeImage);
  terrainReaders.set(terrainKey(file), read);
  return elevations;
}

async function open(file: FileRef): Promise<[TerrainFile, Elevation[]]> {
  const { name, size: bytes, read } = await sourceOf(file);
  return [{ name, bytes }, await openWith({ name, bytes }, read)];
}

/** Without the network, and without asking the user. */
async function reopen(entry: TerrainFile): Promise<Elevation[] | null> {
  const { name, tiles, generated } = entry;
  if (generated) return [Elevation.generated(name, generated)];
  if (tiles) return keptTiles(tiles).then((read) => (read ? openWith(entry, read) : null));
  const known = preferences.elevationFiles[terrainKey(entry)];
  const [found, elevations] = known ? await open(known) : [];
  return found && elevations && terrainKey(found) === terrainKey(entry) ? elevations : null;
}

/** A file that cannot be read counts too, so that loading it names the cause. */
export function isTerrain(file: FileRef): Promise<boolean> {
  return sourceOf(file).then(holdsElevation, () => true);
}

async function mayDrop(absent: readonly TerrainFile[]): Promise<boolean> {
  const choice = await prompts.ask({
    title: `Go on without ${absent.map(({ name }) => name).join(', ')}?`,
    text: 'The links’ terrain came from there, and it is not on this computer. Every profile would be taken anew, from the files that are here.',
    choices: ['Keep the Old Terrain', 'Use the New Files'],
  });
  return choice === 'Use the New Files';
}

/** The elevation files of the open project, where this computer has them, and the profiles that are taken from them. */
class TerrainFiles {
  /** An archive may hold several. `null`: looked for, and not found. */
  private opened: Readonly<Record<string, readonly Elevation[] | null>> = $state.raw({});
  private isBusy = $state(false);
  private readonly entries: readonly TerrainFile[] = $derived(
    editor.project.propagation.terrain?.files ?? NONE,
  );

  readonly missing: string[] = $derived(
    this.entries.filter((entry) => this.opened[terrainKey(entry)] === null).map(({ name }) => name),
  );
  /** None unless all are there, since a missing one would turn good profiles into gaps. */
  readonly files: readonly Elevation[] = $derived(
    this.entries.every((entry) => this.opened[terrainKey(entry)])
      ? this.entries.flatMap((entry) => this.opened[terrainKey(entry)] ?? [])
      : [],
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
    this.entries.some((entry) => this.opened[terrainKey(entry)] === undefined) ||
      (this.files.length > 0 && editor.project.links.some((link) => lacksProfile(editor.project, link))),
  );

  /** Adds files to the project, or finds again those that it names. If one is bad, nothing changes. */
  async load(files: readonly FileRef[]): Promise<void> {
    const loaded = await Promise.all(files.map(open));
    for (const warning of datumWarnings(loaded.flatMap(([, elevations]) => elevations)))
      notices.info(warning);
    loaded.forEach(([entry, elevations], i) => {
      this.opened = { ...this.opened, [terrainKey(entry)]: elevations };
      preferences.elevationFiles[terrainKey(entry)] = files[i];
    });
    const added = loaded
      .map(([entry]) => entry)
      .filter((entry) => !this.entries.some((known) => terrainKey(known) === terrainKey(entry)));
    if (added.length === 0) return;
    const others = this.entries.filter(({ name }) => !added.some((entry) => entry.name === name));
    await this.standOn([...added, ...others]);
  }

  /** They take the place of earlier tiles, and count only where the user's own files have no height. */
  async addTiles(entry: TerrainFile): Promise<void> {
    const elevations = await reopen(entry);
    this.opened = { ...this.opened, [terrainKey(entry)]: elevations };
    if (this.entries.some((known) => terrainKey(known) === terrainKey(entry))) return;
    await this.standOn([...this.entries.filter(({ tiles }) => !tiles), entry]);
  }

  /** Made-up hills give way to real ground. */
  private async standOn(entries: readonly TerrainFile[]): Promise<void> {
    const absent = entries.filter((entry) => !this.opened[terrainKey(entry)]);
    if (absent.length > 0 && !(await mayDrop(absent))) return;
    const files = entries.filter((entry) => !absent.includes(entry) && !entry.generated);
    editor.edit('Load Terrain', (project) => setTerrain(project, { ...project.propagation.terrain, files }));
  }

  private async findAgain(): Promise<void> {
    for (const entry of this.entries.filter(
      (candidate) => this.opened[terrainKey(candidate)] === undefined,
    )) {
      const elevations = await reopen(entry).catch(() => null);
      this.opened = { ...this.opened, [terrainKey(entry)]: elevations };
    }
    if (this.missing.length > 0)
      notices.info(
        `${this.missing.join(', ')} is not on this computer. Links keep their terrain until they are moved.`,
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
    (this.files.length > 0 ? this.sample() : this.findAgain())
      .catch((error: unknown) => {
        notices.error(
          `The terrain can no longer be read, so links that move are marked as stale. ${messageOf(error)}`,
        );
        this.opened = {
          ...this.opened,
          ...Object.fromEntries(this.entries.map((entry) => [terrainKey(entry), null])),
        };
      })
      .finally(() => (this.isBusy = false));
  }
}

export const terrain = new TerrainFiles();
