import { readTables } from '../../exchange/read-tables';
import { checkProject } from '../../project/check';
import { newProject } from '../../project/new-project';
import { importTables } from './import-tables';
import { withEnds } from '../columns';

/** Imports texts or bytes, as files of no telling name. */
export async function importInto(project, ...contents) {
  const sources = contents.map((content, i) => ({
    name: `file${i + 1}`,
    bytes: typeof content === 'string' ? Buffer.from(content) : content,
  }));
  return outcomeOf(project, withEnds((await Promise.all(sources.map(readTables))).flat(), project.devices));
}

export function outcomeOf(project, tables, choices) {
  const imported = importTables(project, tables, choices);
  const { devices, links } = checkProject(imported.project);
  const name = (id) => devices.find((device) => device.id === id).name ?? id;
  return {
    ...imported,
    sites: devices.map(({ id, lat, lon }) => [name(id), Number(lat.toFixed(6)), Number(lon.toFixed(6))]),
    pairs: links.map(({ from, to }) => `${name(from)}>${name(to)}`),
    leftOut: imported.ignored.map(({ where, reason }) => `${where}: ${reason}`),
    reasons: imported.skipped.map(({ where, reason }) => `${where}: ${reason}`),
  };
}

export const imported = (...contents) => importInto(newProject(), ...contents);
