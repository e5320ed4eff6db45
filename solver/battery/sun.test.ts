import { describe, expect, it } from 'vitest';
import { dailyLows, dateAfter, runSolar } from './solar';
import { cautiousSun, clearSkyW, diffusePart, MONTH_DAYS, sunYear } from './sun';

/** By latitude: monthly means of the typical years of Greensboro, Sand Point and Amsterdam that come with pvlib. */
const SITES = [
  [36.1, [2.41, 3.06, 4.25, 5.41, 5.64, 6.25, 6.08, 5.61, 4.43, 3.59, 2.43, 2.24]],
  [55.317, [0.58, 1.05, 1.85, 3.06, 3.28, 3.81, 5.0, 2.7, 3.04, 1.61, 0.74, 0.46]],
  [52.3, [0.64, 1.36, 2.48, 3.43, 4.81, 4.93, 4.93, 4.07, 2.72, 1.55, 0.82, 0.46]],
];
const AMSTERDAM = SITES[2][1];
const total = (values) => values.reduce((a, b) => a + b, 0);

describe('the sun', () => {
  it('has pvlib’s clear sky, and Erbs’s diffuse part', () => {
    expect([5, 10, 30, 50, 90, -1].map(clearSkyW)).toEqual(
      [48.6299, 135.7417, 487.8941, 778.7667, 1035.092, 0].map((watts) => expect.closeTo(watts, 3)),
    );
    expect([0.1, 0.5, 0.9].map(diffusePart)).toEqual(
      [0.991, 0.65915, 0.165].map((part) => expect.closeTo(part, 6)),
    );
  });

  it('without monthly means, is no more than real sites get in any month', () => {
    const ratios = SITES.flatMap(([lat, months]) =>
      cautiousSun(lat).map((kwh, month) => kwh / months[month]),
    );
    expect(Math.max(...ratios)).toBeLessThan(1);
    expect(Math.min(...ratios)).toBeGreaterThan(0.5);
  });

  it('gives a flat panel each month’s mean', () => {
    const { hours, worstMonth } = sunYear(
      { lat: 52.3, tiltDeg: 0, azimuthDeg: 0 },
      { sunKwhPerM2Day: AMSTERDAM },
    );
    expect(total(hours)).toBeCloseTo(total(AMSTERDAM.map((kwh, month) => kwh * MONTH_DAYS[month])), 6);
    expect(24 * worstMonth).toBeCloseTo(0.46, 9);
  });

  it('favours a panel that faces the equator, and shines on the east one in the morning', () => {
    const winter = (lat, azimuthDeg) =>
      sunYear({ lat, tiltDeg: 60, azimuthDeg }, { sunKwhPerM2Day: cautiousSun(lat).map((kwh) => 2 * kwh) })
        .worstMonth;
    expect(winter(50, 180)).toBeGreaterThan(1.5 * winter(50, 0));
    expect(winter(-50, 0)).toBeGreaterThan(1.5 * winter(-50, 180));
    const { hours } = sunYear({ lat: 40, tiltDeg: 90, azimuthDeg: 90 }, { sunKwhPerM2Day: SITES[0][1] });
    expect(hours[180 * 24 + 8]).toBeGreaterThan(1.2 * hours[180 * 24 + 15]);
  });

  it('does not rise in a polar winter', () => {
    expect(sunYear({ lat: 80, tiltDeg: 90, azimuthDeg: 180 }).worstMonth).toBe(0);
  });
});

describe('a battery with a panel', () => {
  const panel = { device: 0, ratedW: 1, lat: 52.3, tiltDeg: 60, azimuthDeg: 180 };
  const climate = { sunKwhPerM2Day: AMSTERDAM, start: '2027-05-01' };

  /** Hour by hour, with no short cut. */
  function stepped({ capacityJ, energyJ, drawW }, years) {
    const { hours } = sunYear(panel, { sunKwhPerM2Day: AMSTERDAM });
    let [joules, lowest] = [energyJ, energyJ];
    for (let hour = 0; hour < years * 8760; hour++) {
      joules = Math.min(capacityJ, joules + 3600 * (hours[(120 * 24 + hour) % 8760] - drawW));
      lowest = Math.min(lowest, joules);
      if (joules <= 0) return { hours: hour + 1, lowest: 0 };
    }
    return { hours: Infinity, lowest: lowest / capacityJ };
  }

  it.each([
    ['gets through', { capacityJ: 60e3, energyJ: 30e3, drawW: 0.025 }, [Infinity, Infinity]],
    ['empties in its first winter', { capacityJ: 60e3, energyJ: 60e3, drawW: 0.05 }, [4500, 7000]],
    ['runs down over many years', { capacityJ: 2e7, energyJ: 2e7, drawW: 0.16 }, [5 * 8760, 40 * 8760]],
  ])('%s as stepping by the hour says', (_, store, [earliest, latest]) => {
    const expected = stepped(store, 40);
    const { lifetimeS, lowest } = runSolar(panel, climate, store);
    expect(expected.hours).toBeGreaterThanOrEqual(earliest);
    expect(expected.hours).toBeLessThanOrEqual(latest);
    expect(Math.ceil(lifetimeS / 3600)).toBe(expected.hours);
    expect(lowest).toBeCloseTo(expected.lowest, 9);
    expect(Math.min(...dailyLows(panel, climate, store, 40 * 365))).toBeCloseTo(expected.lowest, 9);
  });

  it.each([
    ['in the middle of the darkest month', undefined, 344],
    ['from its own day, and on into the next year', '12-28', 361],
  ])('has a dark spell %s', (_, from, firstDay) => {
    const usual = sunYear(panel, climate).hours;
    const { hours } = sunYear(panel, { ...climate, dark: { days: 10, sun: 0.25, from } });
    const darkDays = Array.from({ length: 10 }, (_, day) => (firstDay + day) % 365);
    expect([...hours]).toEqual(
      [...usual].map((kw, hour) => (darkDays.includes(Math.floor(hour / 24)) ? kw / 4 : kw)),
    );
  });

  it('runs out in a spell without sun that is longer than its charge lasts, and not in a shorter one', () => {
    const store = { capacityJ: 5 * 86_400 * 0.01, energyJ: 5 * 86_400 * 0.01, drawW: 0.01 };
    const lifeS = (days) =>
      runSolar(panel, { ...climate, dark: { days, sun: 0, from: '07-10' } }, store).lifetimeS;
    expect(lifeS(4)).toBe(Infinity);
    // It is full at dusk on 9 July.
    expect(dateAfter(climate, lifeS(6))).toBe('2027-07-14');
  });

  it('counts its dates from the first day', () => {
    expect([0, 245].map((days) => dateAfter(climate, days * 86_400))).toEqual(['2027-05-01', '2028-01-01']);
  });
});
