const POINTS = 'N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW'.split(' ');

/** The degrees clockwise from north of a point of the compass, such as "NNE" or "south-west". */
export function compassDeg(text: string): number | undefined {
  const letters = text
    .toUpperCase()
    .replace(/NORTH|EAST|SOUTH|WEST/g, (word) => word[0])
    .replace(/(?<=[NESW])[\s.-]+/g, '');
  const point = POINTS.indexOf(letters.trim());
  return point < 0 ? undefined : 22.5 * point;
}
