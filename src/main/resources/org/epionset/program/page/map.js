// The map. A region takes the colour of its most urgent series, and leads to its series.

const MAP_STATES = { ...Object.fromEntries(ABOUT.reasons.map(({ word, label }) => [word, label])), quiet: "No alarm", absent: "No such region" };
const MOST_NAMES = 300;
// More names than this would cover each other, and are shown on pointing.
const MOST_LABELS = 30;

function unmatched(heading, names) {
  const rest = names.length - MOST_NAMES;
  return names.length > 0 && h("details", { class: "caution unmatched" },
    h("summary", null, `${heading} `, h("small", null, figure(names.length))),
    h("p", null, names.slice(0, MOST_NAMES).map((name, i) => [i > 0 && "; ", h(Name, null, name || "(no name)")]), rest > 0 && `; and ${figure(rest)} more`));
}

/** The middle of the box around a path's largest ring. */
function middleOf(path) {
  const boxes = path.split("M").slice(1).map((ring) => {
    const numbers = ring.replace(/a.*/, "").match(/-?\d+/g).map(Number);
    const [x, y] = [0, 1].map((odd) => numbers.filter((_, i) => i % 2 === odd).sort((a, b) => a - b));
    return { x: (x[0] + x.at(-1)) / 2, y: (y[0] + y.at(-1)) / 2, size: (x.at(-1) - x[0]) * (y.at(-1) - y[0]) };
  });
  return boxes.sort((a, b) => b.size - a.size)[0];
}

function RegionMap() {
  const { address, summary } = useContext(Shared);
  const [map] = useAnswer("page/shapes", {}, summary.revision);
  const [colours] = useAnswer("page/colours", { indicator: address.indicator }, summary.revision);
  if (!map || !colours) return h("div", { id: "map", "aria-busy": true });
  const reasons = new Map();
  for (const { region, attention } of colours.series) reasons.set(region, [...reasons.get(region) ?? [], ...attention]);
  const shapes = map.shapes.map(({ name, region, path }) => {
    const own = reasons.get(region);
    const state = own ? Object.keys(REASONS).find((reason) => own.includes(reason)) ?? "quiet" : "absent";
    const title = `${region ?? name}: ${MAP_STATES[state].toLowerCase()}`;
    const shape = h("path", { d: path, class: `area ${state}` }, h("title", null, title));
    return own ? h("a", { href: seriesHref(address, { region, indicator: address.indicator }), "aria-label": title }, shape) : shape;
  });
  const labels = map.shapes.length <= MOST_LABELS && map.shapes.map(({ name, region, path }) => {
    const { x, y } = middleOf(path);
    return h("text", { x, y, "text-anchor": "middle", "aria-hidden": true }, region ?? name);
  });
  return h("div", { id: "map", class: "map" },
    h("svg", { viewBox: `0 0 ${map.width} ${map.height}`, role: "group", "aria-label": "Map of the regions" }, shapes, labels),
    h("div", null,
      h("ul", { class: "legend" }, Object.entries(MAP_STATES).map(([state, words]) => boxKey(words, `area ${state}`, 1))),
      unmatched("Regions without a shape", map.regionsWithoutShape),
      unmatched("Shapes without a region", map.shapes.filter((shape) => shape.region == null).map((shape) => shape.name))));
}
