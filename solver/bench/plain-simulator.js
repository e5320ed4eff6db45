// The benchmark's baseline: the rules of LoRaWAN and of a flood, written plainly. It is for plans on the equator that send at 14 dBm
// with plain antennas, and lose 33 dB a decade.       node plain-simulator.js FILE SECONDS
import fs from 'node:fs';

function random(seed) {
  return () => {
    seed = (seed + 0x9e3779b9) | 0;
    let z = Math.imul(seed ^ (seed >>> 16), 0x21f0aaad);
    z = Math.imul(z ^ (z >>> 15), 0x735a2d97);
    return ((z ^ (z >>> 15)) >>> 0) / 2 ** 32;
  };
}
const metres = (a, b) => Math.max(1, Math.hypot((a.lat - b.lat) * 110574.276, (a.lon - b.lon) * 111319.491));
const lossDb = (a, b) => 20 * Math.log10((4 * Math.PI * 868e6) / 299792458) + 33 * Math.log10(metres(a, b));
function airtimeS({ lora: { spreadingFactor: sf, bandwidthHz, codingRate, preambleSymbols } }, bytes) {
  const symbolS = 2 ** sf / bandwidthHz;
  return (
    symbolS *
    (preambleSymbols +
      12.25 +
      codingRate * Math.ceil((8 * bytes - 4 * sf + 44) / (4 * (sf - (symbolS >= 0.016 ? 2 : 0)))))
  );
}

/** The dB by which a packet of the row's SF (7 to 12) must outweigh those of the column's. */
const NEEDS_DB = [
  [6, -16, -18, -19, -19, -20],
  [-24, 6, -20, -22, -22, -22],
  [-27, -27, 6, -23, -25, -25],
  [-30, -30, -30, 6, -26, -28],
  [-33, -33, -33, -33, 6, -29],
  [-36, -36, -36, -36, -36, 6],
];
const gauss = (next) => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next());
const fadeDb = (next, k) =>
  10 * Math.log10(((Math.sqrt(2 * k) + gauss(next)) ** 2 + gauss(next) ** 2) / (2 * (k + 1)));

/** Whether `a` outweighs the others that one receiver had on its channel meanwhile. */
function survives(a, others) {
  const energy = Array(6).fill(0);
  for (const b of others)
    if (b !== a && b.channel === a.channel)
      energy[b.sf - 7] +=
        Math.max(0, Math.min(a.end, b.end) - Math.max(a.start, b.start)) * 10 ** (b.dbm / 10);
  return energy.every((e, i) => (a.end - a.start) * 10 ** ((a.dbm - NEEDS_DB[a.sf - 7][i]) / 10) >= e);
}

/** For each flow of a town: messages sent, and those that reached a gateway. */
export function uplinks(project, seconds, seed) {
  const next = random(seed),
    { channels, ricianK = 0 } = project.band,
    [radio] = project.radios,
    at = new Map(project.devices.map((d) => [d.id, d])),
    packets = [];
  const flows = project.flows.map((flow, f) => {
    const mode = radio.modes.find((m) => m.id === project.links[f].mode),
      airS = airtimeS(mode, flow.bytes + radio.headerBytes),
      count = { id: flow.id, mode, from: at.get(flow.from), sent: 0, delivered: 0 };
    for (let t = 0, end = 0; (t -= flow.intervalS * Math.log(1 - next())) < seconds; count.sent++) {
      const start = Math.max(t, end);
      packets.push({
        count,
        start,
        end: (end = start + airS),
        sf: mode.lora.spreadingFactor,
        channel: Math.floor(channels * next()),
      });
    }
    return count;
  });
  packets.sort((a, b) => a.start - b.start);
  for (const gateway of project.devices.filter((d) => d.type === 'gateway')) {
    const heard = packets.map((p) => ({
      ...p,
      dbm: 14 - lossDb(p.count.from, gateway) + fadeDb(next, ricianK),
    }));
    let held = [];
    heard.forEach((p, i) => {
      held = held.filter((end) => end > p.start);
      if (p.dbm < p.count.mode.sensitivityDbm || held.length >= project.deviceTypes[1].demodulators) return;
      held.push(p.end);
      let [from, to] = [i, i];
      while (from && heard[from - 1].start > p.start - 2) from--;
      while (to < heard.length && heard[to].start < p.end) to++;
      if (survives(p, heard.slice(from, to))) packets[i].got = true;
    });
  }
  for (const p of packets) if (p.got) p.count.delivered++;
  return flows.map(({ id, mode, sent, delivered }) => ({ id, mode: mode.id, sent, delivered }));
}

/** For a mesh, as one flow: the messages sent, and the sum of the parts of the other nodes that each reached. */
export function flood(project, seconds, seed) {
  const next = random(seed),
    { hopLimit, ricianK } = project.band,
    [mode] = project.radios[0].modes,
    { spreadingFactor: sf, bandwidthHz } = mode.lora;
  const airS = airtimeS(mode, project.flows[0].bytes + 16),
    slotS = (2.5 * 2 ** sf) / bandwidthHz + 0.0076,
    below = (n) => Math.floor(n * next());
  const nodes = project.devices.map((d) => ({
      ...d,
      queue: [],
      seen: new Set(),
      air: [],
      busy: [],
      sendsUntil: 0,
      timer: 0,
    })),
    events = [];
  let now = 0,
    messages = 0,
    reached = 0;
  const at = (time, act) => {
    const i = events.findLastIndex((e) => e.time > time);
    events.splice(i + 1, 0, { time, act });
  };
  function wait(node) {
    const head = node.queue[0],
      timer = ++node.timer;
    if (!head || node.sendsUntil > now) return;
    node.busy = node.busy.filter((t) => t > now - 60);
    const size =
      3 +
      Math.floor(
        5 *
          Math.min(
            1,
            Math.max(0, head.snrDb === undefined ? (node.busy.length * airS) / 60 : (head.snrDb + 20) / 30),
          ),
      );
    const slots =
      head.snrDb === undefined
        ? below(2 ** size)
        : node.role === 'router'
          ? below(2 * size)
          : 16 + below(2 ** size);
    at(now + slots * slotS, () => timer === node.timer && attempt(node));
  }
  function attempt(node) {
    if (!node.queue.length) return;
    if (node.air.some((p) => p.dbm >= mode.sensitivityDbm && p.start + slotS <= now && p.end > now))
      return wait(node);
    const { id, hops } = node.queue.shift();
    node.sendsUntil = now + airS;
    node.held = undefined;
    at(now + airS, () => (node.busy.push(now), wait(node)));
    for (const other of nodes) {
      if (other === node) continue;
      const p = { start: now, end: now + airS, sf, dbm: 14 - lossDb(node, other) + fadeDb(next, ricianK) };
      other.air = [...other.air.filter((q) => q.end > now - airS), p];
      if (p.dbm < mode.sensitivityDbm || other.sendsUntil > now || other.held?.end > now) continue;
      other.held = p;
      at(p.end, () => other.held === p && receive(other, p, id, hops));
    }
  }
  function receive(node, p, id, hops) {
    node.busy.push(now);
    if (!survives(p, node.air)) return wait(node);
    if (node.seen.has(id)) node.queue = node.queue.filter((q) => q.id !== id || node.role === 'router');
    else {
      node.seen.add(id);
      reached++;
      if (hops > 0 && node.queue.length < 16)
        node.queue.push({ id, hops: hops - 1, snrDb: p.dbm - mode.sensitivityDbm - 7.5 - 2.5 * (sf - 7) });
    }
    wait(node);
  }
  nodes.forEach(function write(node, f) {
    const time = now - project.flows[f].intervalS * Math.log(1 - next());
    if (time < seconds)
      at(time, () => {
        node.seen.add(messages);
        if (node.queue.length < 16 && node.queue.push({ id: messages, hops: hopLimit }) === 1) wait(node);
        messages++;
        write(node, f);
      });
  });
  while (events.length) {
    const event = events.pop();
    now = event.time;
    event.act();
  }
  return [{ sent: messages, delivered: reached / (nodes.length - 1) }];
}

const project = JSON.parse(fs.readFileSync(process.argv[2], 'utf8'));
const start = performance.now();
const flows = (project.band.protocol === 'lorawan' ? uplinks : flood)(project, Number(process.argv[3]), 1);
console.log(JSON.stringify({ runMs: performance.now() - start, flows }));
