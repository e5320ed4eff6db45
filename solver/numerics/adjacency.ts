/** The links at node i are `links[start[i]]` up to `links[start[i + 1]]`, in rising order. */
export interface Adjacency {
  readonly start: Uint32Array;
  readonly links: Uint32Array;
}

/** `ends` gives the node at one end of each link. */
export function adjacencyOf(nodes: number, ends: Uint32Array): Adjacency {
  const [start, links] = [new Uint32Array(nodes + 1), new Uint32Array(ends.length)];
  for (let k = 0; k < ends.length; k++) start[ends[k]]++;
  for (let i = 1; i <= nodes; i++) start[i] += start[i - 1];
  for (let k = ends.length - 1; k >= 0; k--) links[--start[ends[k]]] = k;
  return { start, links };
}
