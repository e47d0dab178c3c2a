// The map of the report and of the live page. A region takes the colour of its most urgent series.

// The reasons for attention, the most urgent first.
const REASONS = JSON.parse(WORDS.attention);
const reasonsBy = (field) => Object.fromEntries(Object.entries(REASONS).map(([reason, words]) => [reason, words[field]]));
const ATTENTION = reasonsBy("label");
const isSignal = (reason) => reason in REASONS && reason !== "silent" && reason !== "unwatched";
const MAP_STATES = { ...ATTENTION, quiet: "No alarm", absent: "No such region" };
const MOST_NAMES = 300;

function unmatched(heading, names) {
  const rest = names.length - MOST_NAMES;
  return names.length > 0 && html("details", { class: "caution unmatched" },
    html("summary", {}, `${heading} `, html("small", {}, figure(names.length))),
    html("p", {}, names.slice(0, MOST_NAMES).map((name, i) => [i > 0 && "; ", html("bdi", {}, name || "(no name)")]), rest > 0 && `; and ${figure(rest)} more`));
}

/** Draws the shapes, and returns the function that colours them by a list of series. */
function drawMap(container, map, choose) {
  const paths = map.shapes.map((shape) => svg("path", { d: shape.path }, svg("title")));
  paths.forEach((path, i) => path.addEventListener("click", () => map.shapes[i].region != null && choose(map.shapes[i].region)));
  container.replaceChildren(
    svg("svg", { viewBox: `0 0 ${map.width} ${map.height}`, role: "img", "aria-label": "Map of the regions. The list below has their states." }, paths),
    html("div", {},
      html("ul", { class: "legend" }, Object.entries(MAP_STATES).map(([state, words]) => key(words, svg("rect", { y: 3, width: 16, height: 16, class: `area ${state}` })))),
      [unmatched("Regions without a shape", map.regionsWithoutShape),
        unmatched("Shapes without a region", map.shapes.filter((shape) => shape.region == null).map((shape) => shape.name))]));
  return (series) => {
    const reasons = new Map();
    for (const { region, attention } of series) reasons.set(region, [...reasons.get(region) ?? [], ...attention]);
    map.shapes.forEach(({ name, region }, i) => {
      const own = reasons.get(region);
      const state = own ? Object.keys(ATTENTION).find((reason) => own.includes(reason)) ?? "quiet" : "absent";
      paths[i].setAttribute("class", `area ${state}`);
      paths[i].firstChild.textContent = `${region ?? name}: ${MAP_STATES[state].toLowerCase()}`;
    });
  };
}

async function startReportMap(section) {
  const map = await inflate(section);
  const colour = drawMap(section.querySelector(".map"), map, (region) => {
    const searches = document.querySelectorAll(".search");
    for (const search of searches) {
      search.value = region;
      search.dispatchEvent(new Event("input"));
    }
    searches[0].focus();
  });
  const indicators = [...new Set(map.series.map((series) => series.indicator))].sort();
  const select = section.querySelector("select");
  select.append(html("option", {}, "All indicators"), ...indicators.map((name) => html("option", {}, name || "(none)")));
  select.hidden = indicators.length < 2;
  const show = () => colour(map.series.filter((series) => select.selectedIndex === 0 || series.indicator === indicators[select.selectedIndex - 1]));
  select.addEventListener("change", show);
  show();
  section.ariaBusy = "false";
}

if (CAN_UNPACK) document.querySelectorAll("#report-map").forEach(startReportMap);
