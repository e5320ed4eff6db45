// Where a device may be installed, and the site loss of each. A project stores the loss alone.
import { BUILDING_ENTRY_HZ, buildingEntryDb } from '../../propagation/building-entry';

export interface Placement {
  readonly id: string;
  readonly name: string;
  readonly lossDb: number;
  /** Where the loss comes from, as a sentence. */
  readonly source?: string;
  /** What lists call it: the whole text, in lower case, with single spaces between its words. */
  readonly words: RegExp;
}

const UNVERIFIED = 'This is a typical value below 1 GHz, and is unverified.';
const PIT = '((meter|water) )?(pit|manhole|chamber|vault)';
const METAL = '(metal|steel|(cast )?iron)( (lid|cover))?';

export function placementsAt(carrierHz: number): Placement[] {
  const isValid = carrierHz >= BUILDING_ENTRY_HZ[0] && carrierHz <= BUILDING_ENTRY_HZ[1];
  const entry = (
    building: 'traditional' | 'efficient',
    noun: string,
  ): Pick<Placement, 'lossDb' | 'source'> => ({
    lossDb: Number(buildingEntryDb(building, carrierHz).toFixed(1)),
    source: `This is the median of ITU-R P.2109 for ${noun} building${isValid ? '' : ', which is not valid for this carrier'}.`,
  });
  return [
    {
      id: 'outdoors',
      name: 'Outdoors',
      lossDb: 0,
      words: /^(out ?doors?|outside|exterior|roof( ?top)?|pole|mast)$/,
    },
    {
      id: 'indoors',
      name: 'Indoors',
      ...entry('traditional', 'a traditional'),
      words: /^(in ?doors?|inside|interior)$/,
    },
    {
      id: 'low-energy',
      name: 'Low-energy building',
      ...entry('efficient', 'a thermally efficient'),
      words: /^(low energy|(thermally|energy) efficient)( building)?$/,
    },
    { id: 'basement', name: 'Basement', lossDb: 25, source: UNVERIFIED, words: /^(basement|cellar)$/ },
    { id: 'pit', name: 'Pit', lossDb: 20, source: UNVERIFIED, words: new RegExp(`^${PIT}$`) },
    {
      id: 'metal-pit',
      name: 'Pit with metal lid',
      lossDb: 30,
      source: UNVERIFIED,
      words: new RegExp(`^(${PIT} (with )?(a )?${METAL}|${METAL} ${PIT})$`),
    },
  ];
}

/** Which one a text names does not depend on the carrier. */
const ANY = placementsAt(1e9);

export function placementIdOf(text: string): string | undefined {
  const words = (
    text
      .slice(0, 60)
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? []
  )
    .join(' ')
    .replace(/^in (a|the) /, '');
  return ANY.find((placement) => placement.words.test(words))?.id;
}

export function placementCalled(text: string, carrierHz: number): Placement | undefined {
  const id = placementIdOf(text);
  return id === undefined ? undefined : placementsAt(carrierHz).find((placement) => placement.id === id);
}
