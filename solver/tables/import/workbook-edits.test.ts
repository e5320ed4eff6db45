import { describe, expect, it } from 'vitest';
import { readTables } from '../../exchange/read-tables';
import { withVersion } from '../../project/file';
import { getById } from '../../project/lookup';
import { example, relayed, withValue } from '../../project/projects.testkit';
import { seededRandom } from '../../link-simulation/random';
import { outcomeOf } from './import.testkit';
import { edited, exported, reopened } from './workbook.testkit';

describe('what is edited in the sheets counts', () => {
  const named = ['Well', 'Ridge', 'Barn'].reduce(
    (own, name, i) => withValue(own, `devices.${i}.name`, name),
    relayed(),
  );
  const profile = {
    fromLat: 0,
    fromLon: 10,
    toLat: named.devices[1].lat,
    toLon: named.devices[1].lon,
    groundM: [5, 9, 5],
  };
  const farm = withVersion(withValue(withValue(named, 'links.0.profile', profile), 'flows.0.via', ['b']));
  const after = async (edit, project = farm) => reopened(await edited(project, edit));

  it('a value that is changed or cleared, and nothing else', async () => {
    const { project, said } = await after(({ Devices, Links, Flows }) => {
      Object.assign(Devices[0], { heightM: 7, charge: 80 });
      Devices[1].charge = 0.5;
      Object.assign(Links[0], { maxLoss: null, locked: true });
      Flows[1].intervalS = 60;
    });
    const changes = {
      'devices.0.heightM': 7,
      'devices.0.charge': 0.8,
      'devices.1.charge': 0.5,
      'links.0.maxLoss': undefined,
      'links.0.locked': true,
      'flows.1.intervalS': 60,
    };
    expect(project).toEqual(
      Object.entries(changes).reduce((own, [path, value]) => withValue(own, path, value), farm),
    );
    expect(said).toContain(
      '2 devices were changed: "Well" (antenna height and charge) and "Ridge" (charge).',
    );
  });

  it('a renamed device keeps its links, and rows may be sorted', async () => {
    const { project, reasons } = await after(({ Devices }) => void (Devices.reverse()[1].name = 'Crest'));
    expect([project.devices.map(({ name }) => name), reasons]).toEqual([['Barn', 'Crest', 'Well'], []]);
    expect([project.links, project.flows]).toEqual([farm.links, farm.flows]);
  });

  it('devices that swap names keep their links and routes, unless an end is edited too', async () => {
    const swap = ({ Devices }) => ([Devices[0].name, Devices[1].name] = ['Ridge', 'Well']);
    const { project } = await after(swap);
    expect([project.links, project.flows]).toEqual([farm.links, farm.flows]);
    const replaced = await after((sheets) => {
      swap(sheets);
      Object.assign(sheets.Links[0], { from: 'Ridge', to: 'Well' });
    });
    expect(replaced.project.links).toEqual(farm.links);
  });

  it('a cell that cannot be read keeps the plan’s value, and is listed', async () => {
    const { project, leftOut, reasons } = await after(({ Devices, Links, Flows }) => {
      Devices[1].lat = '0,1x';
      Links[0].maxLoss = '1 in 100';
      Flows[0].bytes = 'lots';
    });
    expect([project, reasons]).toEqual([farm, []]);
    expect(leftOut.join(' ')).toMatch(/lat: .*stays.*maxLoss: .*stays.*bytes: .*stays/);
  });

  it('a second version of the workbook doubles no link and no flow, and claims no change', async () => {
    const second = await edited(farm, ({ Devices, Flows }) => {
      Flows[0].intervalS = 60;
      for (const row of Devices) row['type.batteryMah'] = 123;
    });
    const files = [await exported(farm), second].map((bytes, i) => readTables({ name: `v${i}.xlsx`, bytes }));
    const both = outcomeOf(farm, (await Promise.all(files)).flat(), { restores: true });
    const joined = await reopened(second, farm);
    for (const { project, reasons } of [both, joined]) {
      expect([project.devices, project.links, project.flows]).toEqual([farm.devices, farm.links, farm.flows]);
      expect(reasons.join(' ')).toContain('another version of an existing flow');
    }
    expect(joined.said).toMatch(/not imported:\nWhat was changed in its types/);
  });

  it('a deleted device takes its links along, and a new one does not inherit them', async () => {
    const { project, pairs, reasons, said } = await after(({ Devices }) => {
      Devices.splice(1, 1, { name: 'Hut', lat: 0.001, lon: 10.001, type: 'Node' });
    });
    expect([pairs, project.devices[1].type, project.flows]).toEqual([
      ['Well>Barn'],
      'node',
      [{ ...farm.flows[0], via: undefined }],
    ]);
    expect(reasons).toHaveLength(4);
    expect(said).toMatch(
      /1 device was added: "Hut"[^]*1 device was removed: "Ridge"[^]*3 links were removed/,
    );
  });

  it('a deleted sheet or column', async () => {
    const { project, said } = await after((sheets) => {
      delete sheets.Flows;
      for (const link of sheets.Links) delete link.maxLoss;
      for (const row of [...sheets.Devices, ...sheets.Links])
        for (const key in row) if (key.includes('.') || key === 'id' || key === 'record') delete row[key];
    });
    expect(project).toEqual({ ...withValue(farm, 'links.0.maxLoss', undefined), flows: [] });
    expect(said).toContain('2 flows were removed');
  });

  it('a row that is copied or typed, with the plan’s defaults', async () => {
    const defaults = { scheme: farm.links[0].scheme, maxRounds: 2, maxLoss: 0.05 };
    const { project, pairs, warnings } = await after(
      ({ Devices, Links }) => {
        Devices.unshift({ ...Devices[0], name: 'Spring', lat: 0.002 });
        Links.push({ from: 'spring', to: 'Ridge' });
      },
      { ...farm, linkDefaults: defaults },
    );
    expect(project.devices.slice(1)).toEqual(farm.devices);
    expect([pairs.at(-1), project.links.at(-1)]).toEqual(['Spring>Ridge', expect.objectContaining(defaults)]);
    expect(warnings).toEqual([expect.stringMatching(/no flow.*"Spring"/)]);
  });

  it('a link with another end loses its ground profile, and a reversed one keeps it', async () => {
    const profileAfter = async (ends) =>
      (await after(({ Links }) => Object.assign(Links[0], ends))).project.links[0].profile;
    expect(await profileAfter({ to: 'Barn' })).toBeUndefined();
    expect(await profileAfter({ from: 'Ridge', to: 'Well' })).toEqual(profile);
  });

  it('a type that is changed in all its rows, or in some', async () => {
    const capacities = ({ devices, deviceTypes }) =>
      devices.map(({ type }) => getById(deviceTypes, type).batteryMah);
    const all = await after(
      ({ Devices }) => (Devices[0]['type.batteryMah'] = Devices[1]['type.batteryMah'] = 500),
    );
    expect(all.project).toEqual(withValue(farm, 'deviceTypes.0.batteryMah', 500));
    const one = await after(({ Devices }) => (Devices[1]['type.batteryMah'] = 500));
    expect(capacities(one.project)).toEqual([3000, 500, 3000]);
    expect(one.said).toContain('1 device has the new type "Node 2"');
  });

  it('another type for a device, whose row still shows the values of the old one', async () => {
    const { project } = await after(({ Devices }) => (Devices[1].type = 'Gate'));
    expect(project).toEqual(withValue(farm, 'devices.1.type', 'gate'));
  });

  it('more cells, which give the battery their charge', async () => {
    const sensors = example('vineyard');
    const at = sensors.devices.findIndex(({ type }) => getById(sensors.deviceTypes, type).cells);
    const { cells, batteryMah } = getById(sensors.deviceTypes, sensors.devices[at].type);
    const doubled = JSON.stringify({ ...cells, parallel: 2 * cells.parallel });
    const { project } = await after(({ Devices }) => (Devices[at]['type.cells'] = doubled), sensors);
    expect(getById(project.deviceTypes, project.devices[at].type).batteryMah).toBe(2 * batteryMah);
  });

  it('a scheme’s values, and another scheme', async () => {
    const other = farm.schemes.find(({ id }) => id !== farm.links[0].scheme);
    const { project } = await after(({ Links }) => {
      Links[0]['scheme.codeRate'] = 0.25;
      Object.assign(Links[1], { scheme: other.id, maxRounds: 1 });
    });
    const schemes = project.links.map(({ scheme }) => getById(project.schemes, scheme));
    expect([schemes[0].codeRate, schemes[1], schemes[2]]).toEqual([
      0.25,
      other,
      getById(farm.schemes, farm.links[2].scheme),
    ]);
  });

  it('but a copy of a whole sheet doubles nothing', async () => {
    const { project, reasons } = await after((sheets) => {
      sheets['Flows (2)'] = structuredClone(sheets.Flows);
      sheets.Flows[1].bytes = 9;
    });
    expect([project, reasons.length]).toEqual([withValue(farm, 'flows.1.bytes', 9), 2]);
  });

  it.each([
    ['a shared band', farm],
    ['packet radios', example('solar-chain')],
  ])('at random on %s: the project is sound, and no edit passes without a word', async (_, project) => {
    const random = seededRandom(5);
    const any = (items) => items[Math.floor(random() * items.length)];
    const tables = await readTables({ name: 'plan.xlsx', bytes: await exported(project) });
    const sheets = tables.filter(({ rows }) => rows.length > 0);
    const words = ['', '0', '1', '-3', '0.25', '1e99', 'odd', 'true', 'false', '[]', '{}', 'relay', 'cc1350'];
    for (let run = 0; run < 150; run++) {
      const sheet = any(sheets);
      const column = any([...sheet.roles.keys()].filter((at) => sheet.roles[at]));
      const [row, text] = [any(sheet.rows), any([any(words), any(any(sheets).rows).cells[column] ?? ''])];
      const rows = sheet.rows.map((own) =>
        own === row ? { ...row, cells: row.cells.with(column, text) } : own,
      );
      const changed = tables.map((own) => (own === sheet ? { ...sheet, rows } : own));
      outcomeOf(project, changed);
      const back = outcomeOf(project, changed, { restores: true });
      const isTold = back.accounts[0].points.length + back.reasons.length + back.leftOut.length > 0;
      // These cells can come to the same value in another way: by a name, by the row's other cells, or by default.
      const isSame =
        text === row.cells[column] || /^(id|from|to|type|scheme|maxRounds)$/.test(sheet.roles[column]);
      if (!isTold) expect(back.project).toEqual(project);
      expect(isTold || isSame, `${sheet.header[column]}: ${text}`).toBe(true);
    }
  });

  it('or else it is listed: a value that cannot be, and a column that means nothing', async () => {
    const { project, leftOut, said } = await after(({ Devices }) =>
      Object.assign(Devices[0], { 'type.batteryMah': 'full', Owner: 'Club' }),
    );
    expect([project, leftOut]).toEqual([farm, [expect.stringMatching(/Devices, row 2: type\.batteryMah/)]]);
    expect(said).toContain('not used: "Owner"');
  });
});

describe('a CSV has no plan to go by', () => {
  const csv = async () => Buffer.from(await exported(example('vineyard'), 'csv')).toString();

  it('so a row whose type disagrees with its other columns gets a note', async () => {
    const said = async (text) => (await reopened(Buffer.from(text))).notes.join(' ');
    expect(await said(await csv())).not.toContain('disagree');
    expect(await said((await csv()).replace(/(,S5,[\d.,]+)sensor/, '$1relay'))).toMatch(/disagree.*"relay"/);
  });

  it('so on a shared band it says what stands in for its packet radios', async () => {
    expect((await reopened(Buffer.from(await csv()))).said).toContain('a typical amplifier');
  });
});
