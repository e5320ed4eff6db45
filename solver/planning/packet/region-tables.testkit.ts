// LoRaWAN's regional tables as LoRaMac-node and The Things Stack have them, typed here apart from the catalogue.

/** By data rate: its spreading factor, its width in kHz, and its longest payload. */
const ratesOf = (text) => text.split(' ').map((rate) => rate.split('/').map(Number));
const SF12_TO_7 = '12/125/51 11/125/51 10/125/51 9/125/115 8/125/242 7/125/242';
const WITH_DWELL = '12/125/0 11/125/0 10/125/11 9/125/53 8/125/125 7/125/242';

const region = (rates, eirpDbm, lastIndex, dutyCycle, more = {}) => ({
  rates: ratesOf(rates),
  eirpDbm,
  lastIndex,
  dutyCycle,
  dwellS: Infinity,
  rx2: [12, 125],
  ...more,
});
const WIDE_DOWNLINK = { rx1kHz: 500, rx2: [12, 500] };

export const REGION_TABLES = {
  EU868: region(`${SF12_TO_7} 7/250/242`, 16, 7, 0.01, { gatewayDbm: 16.15 }),
  US915: region('10/125/11 9/125/53 8/125/125 7/125/242 8/500/242', 30, 14, 1, {
    ...WIDE_DOWNLINK,
    dwellS: 0.4,
    gatewayDbm: 28.15,
  }),
  AU915: region(`${SF12_TO_7} 8/500/242`, 30, 14, 1, WIDE_DOWNLINK),
  'AU915-dwell': region(`${WITH_DWELL} 8/500/242`, 30, 14, 1, { ...WIDE_DOWNLINK, dwellS: 0.4 }),
  AS923: region('12/125/51 11/125/51 10/125/115 9/125/115 8/125/242 7/125/242 7/250/242', 16, 7, 0.01, {
    rx2: [10, 125],
    gatewayDbm: 16,
  }),
  'AS923-dwell': region(`${WITH_DWELL} 7/250/242`, 16, 7, 0.01, {
    rx2: [10, 125],
    dwellS: 0.4,
    gatewayDbm: 16,
  }),
  IN865: region(SF12_TO_7, 30, 10, 1, { rx2: [10, 125] }),
  KR920: region(SF12_TO_7, 14, 7, 1),
  CN470: region(SF12_TO_7, 19.15, 7, 1),
  // The two sources differ on DR3, and this is the smaller payload.
  'CN470-RP002': region('12/125/0 11/125/23 10/125/86 9/125/164 8/125/242 7/125/242 7/500/242', 19.15, 7, 1),
  EU433: region(`${SF12_TO_7} 7/250/242`, 12.15, 5, 0.01),
  RU864: region(`${SF12_TO_7} 7/250/242`, 16, 7, 0.01),
};

export const symbolS = (sf, kHz) => 2 ** sf / (1000 * kHz);

/** Semtech's formula, at the coding rate 4/5 with an explicit header and a CRC. */
export function loraAirS(sf, kHz, bytes, preamble = 8) {
  const isLowRate = symbolS(sf, kHz) > 0.016;
  const blocks = Math.ceil((8 * bytes - 4 * sf + 28 + 16) / (4 * (sf - 2 * Number(isLowRate))));
  return (preamble + 4.25 + 8 + 5 * Math.max(0, blocks)) * symbolS(sf, kHz);
}

export const loraMode = (sf, kHz, offDb = 0) => ({
  id: `${sf}/${kHz}`,
  sensitivityDbm: -124 - 2.5 * (sf - 7) + 10 * Math.log10(kHz / 125) + offDb,
  lora: { spreadingFactor: sf, bandwidthHz: 1000 * kHz, codingRate: 5, preambleSymbols: 8 },
});
