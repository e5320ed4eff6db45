// End devices in The Things Stack's JSON, after its source at 3.32 (TheThingsNetwork/lorawan-stack):
// pkg/devicetemplates/ttsjson.go reads the file, and api/ttn/lorawan/v3/{identifiers,end_device}.proto give its limits.
import type { LorawanRegion } from '../../project/catalogue/lorawan';
import { hyphenated, plainLetters, tagged } from './spelling';
import type { Uplink } from './uplinks';

type EndDevice = Pick<Uplink, 'name' | 'dataRate' | 'txPowerIndex' | 'nbTrans'> & {
  readonly serverId: string;
};

const [SHORTEST_ID, LONGEST_ID, LONGEST_NAME] = [3, 36, 50];

/** Hyphens do not count towards the least length. */
const isTooShort = (id: string): boolean => id.replaceAll('-', '').length < SHORTEST_ID;

const isDeviceId = (id: string): boolean =>
  !isTooShort(id) && id.length <= LONGEST_ID && /^[a-z0-9]+(-[a-z0-9]+)*$/.test(id);

/** The id in the letters that the server takes. It `isWhole` if it has lost only case, accents and punctuation. */
function spelled(id: string): { stem: string; isWhole: boolean } {
  const plain = plainLetters(id);
  const kept = hyphenated(plain);
  const stem = isTooShort(kept) ? hyphenated(`device-${kept}`) : kept;
  return { stem, isWhole: kept !== '' && isDeviceId(stem) && !/(?![a-z0-9])[\p{L}\p{N}]/u.test(plain) };
}

/**
 * The server's id for each of the plan's. A valid one stays as it is. Those that lose letters or would collide end in a digest of
 * the plan's id, and not in a count, which would pass one device's settings to another when the list changes.
 */
export function serverIds(ids: readonly string[]): Map<string, string> {
  const spellings = ids.map(spelled);
  const counts = new Map<string, number>();
  for (const { stem } of spellings) counts.set(stem, (counts.get(stem) ?? 0) + 1);
  const plain = spellings.map(({ stem, isWhole }, i) =>
    isDeviceId(ids[i]) || (isWhole && counts.get(stem) === 1) ? stem : undefined,
  );
  const taken = new Set(plain);
  return new Map(ids.map((id, i) => [id, plain[i] ?? tagged(id, spellings[i].stem, LONGEST_ID, taken)]));
}

/** The server guesses the file's encoding, so the file keeps to ASCII. */
const inAscii = (json: string): string =>
  json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** An array with a device on each line. It has no EUIs, keys or versions, since the plan knows none. */
export function thingsStackJson(devices: readonly EndDevice[], region: LorawanRegion): string {
  const lines = devices.map(({ serverId, name, dataRate, txPowerIndex, nbTrans }) =>
    JSON.stringify({
      ids: { device_id: serverId },
      name: Array.from(name).slice(0, LONGEST_NAME).join(''),
      frequency_plan_id: region.frequencyPlan,
      mac_settings: {
        adr: { static: { data_rate_index: dataRate, tx_power_index: txPowerIndex, nb_trans: nbTrans } },
      },
    }),
  );
  return `[\n${lines.map(inAscii).join(',\n')}\n]\n`;
}
