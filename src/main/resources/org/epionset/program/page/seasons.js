// The part of the page for a watch that judges by seasons. A season is unpacked when it is first chosen.

const LEVELS = ["LOW", "MEDIUM", "HIGH", "VERY_HIGH"];

/** A series' season in one line. */
function seasonStrip(season, series) {
  const floor = 24;
  const cells = runs(series.states).map(([code, from, to]) => {
    const { style, height, epidemic } = STATES[code];
    const cell = (first, next) => block(season, first, next, floor - height, height, style);
    return epidemic && season.days > 1 ? Array.from({ length: to - from }, (_, i) => cell(from + i, from + i + 1)) : cell(from, to);
  });
  const centre = (index) => across(season, Math.max(0, Math.min(season.labels.length - 1, index)) + 0.5);
  const { onset, end } = series.reference ?? {};
  const height = season.series.some((each) => each.reference) ? 41 : 36;
  const y = (floor + height) / 2;
  return svg("svg", { height, "aria-hidden": true },
    divisionLines(season, height),
    cells,
    onset != null && end != null && svg("line", { x1: centre(onset), x2: centre(end), y1: y, y2: y, class: "reference-span" }),
    onset != null && mark("reference", centre(onset), y),
    series.events.filter((event) => event.mark).map((event) => mark(event.mark, centre(event.at), y)).reverse());
}

function seasonOutcome(season, series) {
  const { events, peak, reference, warnings } = series;
  const states = series.states.replace(/n+$/, "");
  const reported = states.replace(/x+$/, "").length;
  if (!/[^xn]/.test(states)) return [html("b", {}, "No data")];
  if (states.includes("u")) return [html("b", {}, "Not monitored")];
  const remarks = [reference && VERDICTS[reference.outcomes[0].verdict], warnings.length > 0 && "has a warning"].filter(Boolean);
  return [
    reported < states.length && html("b", { class: "line" }, `No data after ${briefly(season, reported - 1)}`),
    states.endsWith("s") && html("b", { class: "line" }, "Last count set aside"),
    events.length
      ? [html("b", {}, `Onset ${briefly(season, events[0].at)}`), peak > 0 && `, ${STATES[peak].words}`]
      : /[xs]$/.test(states) ? "No alarm before" : "No alarm",
    remarks.length > 0 && html("span", { class: "line" }, capital(remarks.join(", "))),
  ];
}

function referenceItem(season, { onset, end, outcomes }) {
  const dates = onset == null
    ? "By the reference this season had no epidemic."
    : `The reference epidemic began on ${lastDay(season, onset)}${end == null ? "" : ` and lasted to ${lastDay(season, end)}`}.`;
  const verdicts = outcomes.map(({ method, at, verdict }) =>
    ` ${method}: ${VERDICTS[verdict]}${at == null ? "" : ` (${briefly(season, at)})`}.`);
  return html("li", {}, html("b", {}, "Backtest"),
    html("span", {}, season.days > 1 ? dates.replace("began on", "began in the week ending") : dates, verdicts));
}

const BY_SEASON = {
  closingMark: "ends",
  outcomeHeading: "First alarm, peak intensity",
  orders: {
    onset: (a, b) => a.onset - b.onset || b.peak - a.peak || byName(a, b),
    intensity: (a, b) => b.peak - a.peak || a.onset - b.onset || byName(a, b),
    name: byName,
  },
  prepare(season, series) {
    series.peak = Math.max(0, ...series.events.map((event) => LEVELS.indexOf(event.level) + 1));
    // Those without an alarm come last, and among them those whose state is unknown come first.
    series.onset = series.events[0]?.at ?? season.labels.length + (/qn*$/.test(series.states) ? 1 : 0);
  },
  strip: seasonStrip,
  outcome: seasonOutcome,
  listed: (events) => events,
  eventTitle(event) {
    const level = event.level && kindWords(event.level);
    return { ONSET: level ? `Onset, ${level} intensity` : "Onset", INTENSITY: `Intensity ${level}`, END: "End" }[event.kind];
  },
  backtestItems: (season, series) => series.reference && referenceItem(season, series.reference),
  legend: (season) => [
    [..."q1234", ...occurring(season, "e"), ..."oxu", ...occurring(season, "sn")].map((code) => stateKey(season, code)),
    key("Onset alarm", mark("opens", 8, 11)),
    key("End", mark("ends", 8, 11)),
    season.series.some((series) => series.reference) && key("Reference onset, with a line to its end", mark("reference", 8, 11)),
  ],
};

function startSeasons(section) {
  const show = overview(section);
  const unpacked = new Map();
  async function choose() {
    const radio = document.querySelector("#seasons :checked");
    section.ariaBusy = "true";
    if (!unpacked.has(radio)) unpacked.set(radio, unpack(radio, BY_SEASON));
    const season = await unpacked.get(radio);
    if (!radio.checked) return;
    for (const part of document.querySelectorAll("[data-season]")) part.hidden = part.dataset.season !== radio.value;
    show(season);
  }
  document.getElementById("seasons").addEventListener("change", choose);
  choose();
}

if (CAN_UNPACK) document.querySelectorAll("#overview").forEach(startSeasons);
