// The list of series and its controls. A season is unpacked, and a detail drawn, when first shown.

const FIRST_ROWS = 50;
const ROWS_OPEN_UNASKED = 2;

const byId = (id) => document.getElementById(id);
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const byName = ((collator) => (a, b) => collator.compare(a.name, b.name))(new Intl.Collator("en", { numeric: true }));
const ORDERS = {
  onset: (a, b) => a.onset - b.onset || b.peak - a.peak || byName(a, b),
  intensity: (a, b) => b.peak - a.peak || a.onset - b.onset || byName(a, b),
  name: byName,
};

const unpacked = new Map();
const view = { season: null, limit: FIRST_ROWS, open: new Set(), listed: [] };

async function unpack(radio) {
  const bytes = Uint8Array.from(atob(radio.dataset.figures), (letter) => letter.charCodeAt(0));
  const season = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
  season.months = months(season);
  season.backtest = season.series.some((series) => series.reference);
  for (const series of season.series) {
    series.searchable = plain(series.name);
    series.peak = Math.max(0, ...series.events.map((event) => event.level ?? 0));
    // Those without an alarm come last, and among them those whose state is unknown come first.
    series.onset = series.events[0]?.at ?? season.labels.length + (series.states.endsWith("q") ? 1 : 0);
  }
  return season;
}

function outcome(season, series) {
  const { states, events, peak, reference, warnings } = series;
  const reported = states.replace(/x+$/, "").length;
  if (reported === 0) return [html("b", {}, "No data")];
  if (states.includes("u")) return [html("b", {}, "Not monitored")];
  const remarks = [reference && VERDICTS[reference.outcomes[0].verdict], warnings.length > 0 && "has a warning"].filter(Boolean);
  return [
    reported < states.length && html("b", { class: "line" }, `No data after ${briefly(season, reported - 1)}`),
    events.length
      ? [html("b", {}, `Onset ${briefly(season, events[0].at)}`), peak > 0 && `, ${STATES[peak].words}`]
      : reported < states.length ? "No alarm before" : "No alarm",
    remarks.length > 0 && html("span", { class: "line" }, capital(remarks.join(", "))),
  ];
}

function row(season, series) {
  const node = html("details", { class: "row" },
    html("summary", { class: "columns" },
      html("span", { class: "name" }, html("bdi", {}, series.name)),
      strip(season, series),
      html("span", { class: "outcome" }, outcome(season, series))));
  const draw = () => node.open && node.childElementCount === 1 && node.append(detail(season, series));
  node.addEventListener("toggle", () => {
    if (!node.isConnected) return;
    view.open[node.open ? "add" : "delete"](series.name);
    draw();
    labelUnfold();
  });
  node.open = view.open.has(series.name);
  draw();
  return node;
}

const allOpen = () => view.listed.length > 0 && view.listed.every((series) => view.open.has(series.name));

function labelUnfold() {
  byId("unfold").textContent = allOpen() ? "Close all" : "Open all";
}

function list(limit = view.limit) {
  const { season } = view;
  if (!season) return;
  const wanted = plain(byId("search").value.trim());
  const found = season.series.filter((series) => series.searchable.includes(wanted)).sort(ORDERS[byId("order").value]);
  view.listed = found.slice(0, limit);
  byId("rows").replaceChildren(html("div", {}, view.listed.map((series) => row(season, series))));
  const total = season.series.length;
  byId("shown").textContent = found.length
    ? `Showing ${figure(view.listed.length)} of ${figure(total)} ${total === 1 ? WORDS.one : WORDS.many}.`
    : `No ${WORDS.one} has such a name.`;
  byId("more").hidden = view.listed.length === found.length;
  byId("more").textContent = `Show all ${figure(found.length)}`;
  labelUnfold();
}

function legend(season) {
  const ungraded = season.series.some((series) => series.states.includes("e"));
  return [
    [...(ungraded ? "q1234eoxu" : "q1234oxu")].map(stateKey),
    key("Onset alarm", mark("ONSET", 8, 11)),
    key("End", mark("END", 8, 11)),
    season.backtest ? key("Reference onset, with a line to its end", mark("reference", 8, 11)) : [],
  ].flat();
}

async function showSeason() {
  const radio = document.querySelector("#seasons :checked");
  byId("overview").ariaBusy = "true";
  if (!unpacked.has(radio)) unpacked.set(radio, unpack(radio));
  const season = await unpacked.get(radio);
  if (!radio.checked) return;
  if (!view.season && season.series.length <= ROWS_OPEN_UNASKED) season.series.forEach((series) => view.open.add(series.name));
  view.season = season;
  for (const part of document.querySelectorAll("[data-season]")) part.hidden = part.dataset.season !== radio.value;
  byId("overview").classList.toggle("daily", season.days === 1);
  byId("legend").replaceChildren(...legend(season));
  byId("axis").replaceChildren(
    html("small", { class: "wide" }, "Select a name for its charts"),
    timeAxis(season),
    html("small", { class: "wide" }, "First alarm, peak intensity"));
  list();
  byId("overview").ariaBusy = "false";
}

if (typeof DecompressionStream === "function") {
  byId("no-script").hidden = true;
  for (const control of document.querySelectorAll(".needs-script")) control.hidden = false;
  byId("seasons").addEventListener("change", showSeason);
  byId("search").addEventListener("input", () => list());
  byId("order").addEventListener("change", () => list());
  byId("more").addEventListener("click", () => {
    const before = view.listed.length;
    view.limit = Infinity;
    list();
    document.querySelectorAll(".row > summary")[before].focus();
  });
  byId("unfold").addEventListener("click", () => {
    if (allOpen()) view.open.clear();
    else view.listed.forEach((series) => view.open.add(series.name));
    list();
  });
  // Paper cannot be unfolded, so it gets every row and every caution.
  let folded = [];
  addEventListener("beforeprint", () => {
    folded = [...document.querySelectorAll("details.caution:not([open])")];
    folded.forEach((caution) => (caution.open = true));
    if (!byId("more").hidden) list(Infinity);
  });
  addEventListener("afterprint", () => {
    folded.forEach((caution) => (caution.open = false));
    if (view.listed.length > view.limit) list();
  });
  showSeason();
}
