import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { expect } from 'vitest';
import { plan } from '../planning/plan';
import { planJson } from '../presentation/plan-json';
import { verdict } from '../presentation/verdict';
import { applyCalibration } from '../project/edits/propagation';
import { readProject, writeProject } from '../project/file';
import { imported } from '../tables/import/import.testkit';
import { InputError } from '../text/input-error';
import { fuzz } from '../text/mutation.testkit';
import { measuredScheme } from './error-table';
import { EXPORT_FORMATS, FORMATS } from './formats';
import { CODECS } from './formats/codecs';
import { purposesOf } from './purposes';
import { fitted, surveyFile } from './surveys.testkit';

function expectSound(project) {
  const planned = plan(project, ['mpee', 'mgo', 'mpo']);
  // Unlike JSON.stringify, this writes NaN and Infinity as they are, and they do not parse.
  JSON.parse([...planJson(project, planned)].join(''));
  expect(verdict(project, planned)).not.toBe('');
  readProject(writeProject(project));
}

const fixture = (version) =>
  readFileSync(new URL(`../project/fixtures/version-${version}.d2d`, import.meta.url));
const full = readProject(fixture(2));
const exported = (extension) =>
  CODECS[extension].write({ project: full, plan: plan(full, ['mpee']), criterion: 'mpee' });
const asImport = async (bytes) => expectSound((await imported(bytes)).project);
const text = (content) => () => Buffer.from(content);

async function asSurvey(bytes) {
  await purposesOf({ name: 'log', bytes });
  const { project, survey, fit, fault, notes, warnings } = await fitted(bytes, { plan: 'two-gateways.d2d' });
  expect([...notes, ...warnings].join(' ').replace(/"[^"]*"/g, '')).not.toMatch(/NaN|undefined|Infinity/);
  if (!fit) throw new InputError(fault.text);
  readProject(writeProject({ ...applyCalibration(project, fit), survey }));
}

const READERS = {
  ...Object.fromEntries(
    ['firmware-rssi.csv', 'two-gateways.csv', 'uplinks.jsonl', 'chirpstack-3.jsonl', 'chirpstack-4.json'].map(
      (name) => [name, [() => surveyFile(name), asSurvey]],
    ),
  ),
  ...Object.fromEntries(
    [1, 2].map((version) => [
      `project ${version}`,
      [() => fixture(version), (bytes) => expectSound(readProject(bytes))],
    ]),
  ),
  ...Object.fromEntries(
    EXPORT_FORMATS.filter((id) => FORMATS[id].reads).map((id) => [id, [() => exported(id), asImport]]),
  ),
  sites: [
    text('Survey\nSite;Lat;Long;Height (ft)\nA;50,5N;3°15′W;30\n"B;";50 30 14 N;-3,251;NA\n'),
    asImport,
  ],
  flows: [
    text(
      'Site;Lat;Lon;Type;Traffic\nA;50,5;3,1;Sensor;40 B every 10 min\nB;50,501;3,1;Relay;1,5 kbit/s\nC;50,502;3,1;Gateway;\n\nFrom;To;Max loss (%)\nA;B;1\nB;C;0,5\n\nFrom;To;Size (kB);Interval;Via\nA;C;2;1 h 30 min;B\nB;gateway;0,1;00:10:00;\n',
    ),
    asImport,
  ],
  gpx: [text('<gpx><wpt lat="1" lon="2"><name>A</name></wpt><wpt lat="1.1" lon="2"/><trk/></gpx>'), asImport],
  netjson: [
    text(
      '{"type":"NetworkGraph","nodes":[{"id":"a","location":{"lat":1,"lng":2}},{"id":"b","properties":{"lat":1.001,"lon":2}}],"links":[{"source":"a","target":"b","maxLoss":0.01}],"flows":[{"from":"a","to":"b","traffic":"2 kB/h"}]}',
    ),
    asImport,
  ],
  nodes: [
    text(
      '{"nodes":{"!a":{"user":{"longName":"A"},"position":{"latitudeI":10010000,"longitudeI":20010000},"deviceMetrics":{"batteryLevel":101}},"!b":{"lat":1,"lon":2}},"links":[{"source":"!a","target":"!b","type":"wifi"}]}',
    ),
    asImport,
  ],
  ewkt: [
    text(
      'geom,name\nSRID=32632;POINT(439000 5216000),A\n"SRID=32632;LINESTRING(439000 5216000, 439500 5216000, 440000 5217000)",B\n',
    ),
    asImport,
  ],
  unknown: [text('Jina;Mahali;Urefu\n;;ft\nA;JN58td;30\nB;JN58te25;12\n'), asImport],
  ...Object.fromEntries(
    [
      'wkt.csv',
      'box-table.txt',
      'split-angles-coded.csv',
      'decimal-comma.kml',
      'unit-in-format.xlsx',
      'numpy-sites.csv',
      'utm-letters-first.csv',
    ].map((name) => [name, [() => readFileSync(new URL(`./fixtures/${name}`, import.meta.url)), asImport]]),
  ),
  kmz: [() => zipSync({ 'doc.kml': exported('kml') }, { mtime: '2020-01-01' }), asImport],
  curve: [
    text(
      'snr,round,failures,packets\n2,1,5000,10000\n4,1,900,10000\n6,1,80,10000\n0,2,700,10000\n2,2,30,10000\n',
    ),
    (bytes) => measuredScheme({ bitsPerSymbol: 2, codeRate: 0.5 }, bytes),
  ],
};

fuzz(READERS);
