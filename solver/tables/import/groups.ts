import { distinct, idMaker } from '../../project/edits/ids';
import { findById, nameOf } from '../../project/lookup';
import type { Group } from '../../project/schema';
import { InputError, quoted } from '../../text/input-error';
import { EVERYONE_WORDS, groupNames } from '../group-cells';
import { nameKey } from '../name-key';
import { bare } from '../own-cells';

const keyOf = (text: string): string => nameKey(bare(text));

/** The project's groups, with those and the members that the rows add. */
export class Groups {
  private readonly groups: Group[] = [];
  /** Only the project's, since no row can mean an id that the import has made up. */
  private readonly byId: Map<string, Group>;
  /** By name, in any case. */
  private readonly byKey = new Map<string, Group>();
  private readonly joined = new Map<Group, Set<string>>();
  private readonly nextId: () => string;

  constructor(known: readonly Group[] = []) {
    for (const group of known) this.add(group);
    this.byId = new Map(known.map((group) => [bare(group.id), group]));
    this.nextId = idMaker(known, 'g');
  }

  private add(group: Group): Group {
    this.groups.push(group);
    this.byKey.set(keyOf(nameOf(group)), group);
    return group;
  }

  private called(text: string): Group | undefined {
    return this.byId.get(bare(text)) ?? this.byKey.get(keyOf(text));
  }

  private addNamed(name: string): Group {
    return this.add({ id: this.nextId(), name, members: [] });
  }

  /** Whether `text` names a group, or everyone. */
  knows(text: string): boolean {
    return this.called(text) !== undefined || EVERYONE_WORDS.test(text);
  }

  /** The id of a flow's group. In our own exports, one that no device lists `mayBeEmpty`. */
  meant(text: string, mayBeEmpty = false): string {
    const found = this.called(text);
    if (found) return found.id;
    if (EVERYONE_WORDS.test(text)) {
      const everyone = this.groups.find(({ members }) => !members);
      return (everyone ?? this.add(distinct(this.groups, { id: 'everyone', name: 'Everyone' }))).id;
    }
    if (mayBeEmpty) return this.addNamed(text).id;
    throw new InputError(`No site is in a group ${quoted(text)}. List its members in a column "Groups".`);
  }

  /** The same for a workbook, whose rows give the ids of the groups that were `exported`. Another project knows those by name. */
  meantAmong(exported: readonly Group[], text: string): string {
    const [old, own] = [findById(exported, text), this.byId.get(bare(text))];
    const isSame = own && own.name === old?.name && !own.members === !old?.members;
    return this.meant(!old || isSame ? text : (groupNames(exported).get(text) as string), true);
  }

  /** Every device is one of everyone already. Our own exports list only groups with members, so their names are `asWritten`. */
  join(text: string, device: string, asWritten: boolean): void {
    const isEveryone = !asWritten && EVERYONE_WORDS.test(text);
    const group = this.called(text) ?? (isEveryone ? undefined : this.addNamed(text));
    if (group?.members)
      this.joined.set(group, (this.joined.get(group) ?? new Set(group.members)).add(device));
  }

  all(): Group[] {
    return this.groups.map((group) => {
      const members = this.joined.get(group);
      return members ? { ...group, members: [...members] } : group;
    });
  }
}
