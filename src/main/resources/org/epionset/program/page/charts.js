// A series' two charts: its counts, and the running rule's statistic against its boundary.

const WATCHED = { r: "a signal", o: "onset", e: "end" };

const COUNTS_HEIGHT = 130;
const STATISTIC_HEIGHT = 130;
const HEADROOM = 18;
// The statistic can run to 1e100, and what matters happens near the boundary.
const DECADES_AROUND_BOUNDARY = 3;

const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const tickWords = (value) =>
  value !== 0 && (Math.abs(value) < 0.001 || Math.abs(value) >= 1e15) ? value.toExponential(0) : COMPACT.format(value);

const gridLine = (value, y, prefix = "") => [
  svg("line", { x1: 0, x2: "100%", y1: y, y2: y, class: "grid" }),
  svg("text", { x: -6, y: y + 4, "text-anchor": "end" }, prefix + tickWords(value)),
];

/** A line through the periods' centres, broken where y gives null. A lone value is a dash. */
function trace(axis, height, from, to, y, style) {
  let path = "";
  const at = (i) => (i >= from && i < to ? y(i) : null);
  for (let i = from; i < to; i++) {
    if (at(i) == null) continue;
    if (at(i - 1) != null) path += `L${i + 0.5} ${at(i)}`;
    else path += at(i + 1) == null ? `M${i + 0.1} ${at(i)}h0.8` : `M${i + 0.5} ${at(i)}`;
  }
  return stretched(axis, height, svg("path", { d: path, class: `trace ${style}` }));
}

const traceKey = (words, style) => key(words, svg("path", { d: "M0 11H16", class: `trace ${style}` }));

const eventLines = (axis, series, top, height) =>
  series.events.map((event) => event.mark && upright(across(axis, event.at + 0.5), top, height, "event-line"));

function chart(title, subtitle, height, shapes, keys) {
  return html("div", { class: "chart columns" },
    html("h3", {}, title, html("small", {}, subtitle)),
    svg("svg", { height, role: "img", "aria-label": `${title}: chart. The table below has its figures.` },
      shapes, svg("rect", { class: "cursor", height, width: 0 })),
    html("ul", { class: "legend" }, keys));
}

function countsChart(axis, series) {
  const height = COUNTS_HEIGHT;
  const known = [0, ...series.cases, ...series.expected, ...series.remarks.map((remark) => remark.estimate)].filter((value) => value != null);
  const lowest = Math.min(...known);
  const highest = Math.max(...known) || 1;
  const power = 10 ** Math.floor(Math.log10((highest - lowest) / 4));
  const step = power * [1, 2, 5, 10].find((factor) => (highest - lowest) / (power * factor) <= 4.5);
  const y = (value) => height - ((value - lowest) / (highest - lowest)) * (height - HEADROOM / 2);
  const ticks = [];
  for (let n = Math.ceil(lowest / step); n * step <= highest; n++) ticks.push(gridLine(n * step || 0, y(n * step)));
  const judged = series.expected.some((value) => value != null);
  const estimates = series.remarks.filter((remark) => remark.estimate != null);
  const withDenominator = series.denominator.some((value) => value != null);
  return chart(
    `${axis.days > 1 ? "Weekly" : "Daily"} ${series.cases.some((value) => value % 1) ? "value" : "count"}`,
    withDenominator ? "Denominators are in the table below" : "",
    height,
    [
      ticks, unjudged(axis, series, height), bars(axis, series, height, y),
      trace(axis, height, 0, series.expected.length, (i) => (series.expected[i] == null ? null : y(series.expected[i])), "expected"),
      estimates.map(({ at, estimate }) => block(axis, at + 0.1, at + 0.9, y(estimate), y(0) - y(estimate), "estimate")),
      eventLines(axis, series, 0, height),
      series.events.map((event) => event.mark && mark(event.mark, across(axis, event.at + 0.5), 0)),
      series.remarks.map((remark) => mark("remark", across(axis, remark.at + 0.5), height)),
    ].flat(),
    [
      key("Reported", svg("rect", { x: 3, y: 3, width: 10, height: 16, class: "count" })),
      estimates.length > 0 && key("Estimate that was judged", svg("rect", { x: 3, y: 3, width: 10, height: 16, class: "estimate" })),
      judged && traceKey(axis.words.expected, "expected"),
      remarkKey({ series: [series] }),
    ]);
}

/** The powers of ten that the axis runs between. */
function decades(series) {
  const logs = (values) =>
    values.filter((value, i) => series.watching[i] !== "-" && value > 0).map(Math.log10);
  const statistics = logs(series.statistic);
  const boundaries = logs(series.boundary).filter((log) => log < Math.log10(ENDLESS)).sort((a, b) => a - b);
  // A boundary may plunge or soar at the season's edges; its middle part sets the scale.
  const edge = Math.floor(boundaries.length / 10);
  const usual = boundaries.length ? [boundaries[edge], boundaries.at(-1 - edge)] : [0, 0];
  const all = [...statistics, ...boundaries, ...usual];
  const bottom = Math.floor(Math.max(Math.min(...all), usual[0] - DECADES_AROUND_BOUNDARY));
  const top = Math.ceil(Math.min(Math.max(...all), usual[1] + DECADES_AROUND_BOUNDARY - 1));
  return [bottom, Math.max(top, bottom + 1)];
}

function statisticChart(axis, series) {
  const height = STATISTIC_HEIGHT;
  const [bottom, top] = decades(series);
  const log = (value) => (value > 0 ? Math.log10(value) : -Infinity);
  const beyond = (value) => log(value) < bottom || log(value) > top;
  const y = (value) =>
    value == null ? null : height - ((Math.max(bottom, Math.min(top, log(value))) - bottom) / (top - bottom)) * (height - HEADROOM);
  const ticks = [];
  for (let power = top; power >= bottom; power -= Math.ceil((top - bottom) / 5)) {
    const capped = power === top && series.statistic.some((value, i) => series.watching[i] in WATCHED && log(value) > top);
    ticks.push(gridLine(Number(`1e${power}`), y(10 ** power), capped ? "≥" : ""));
  }
  const watches = runs(series.watching).filter(([rule]) => rule !== "-");
  const bands = [...watches.filter(([rule]) => rule === "e").map((run) => run.slice(1)), ...series.spans ?? []]
    .map(([from, to]) => block(axis, from, to, 0, height, "end-watch"));
  const lines = watches.map(([rule, from, to]) => [
    rule !== "r" && to - from >= axis.labels.length / 5 &&
      svg("text", { x: across(axis, (from + to) / 2), y: 12, "text-anchor": "middle" },
        svg("tspan", { class: "wide" }, "watching "), `for ${WATCHED[rule]}`),
    trace(axis, height, from, to, (i) => (series.boundary[i] >= ENDLESS ? null : y(series.boundary[i])), "boundary"),
    trace(axis, height, from, to, (i) => y(series.statistic[i]), "statistic"),
  ]);
  const dot = (cx, cy, outside) => svg("circle", { cx, cy, r: 2.5, class: outside ? "point beyond" : "point" });
  const points = series.statistic.map((value, i) => {
    if (value == null || series.watching[i] === "-") return null;
    const event = series.events.find((each) => each.at === i && each.mark);
    const x = across(axis, i + 0.5);
    return event ? mark(event.mark, x, y(value)) : (roomy(axis) || (axis.days === 1 && axis.labels.length <= 7 * ROOMY_PERIODS && i % 7 === 6 && beyond(value))) && dot(x, y(value), beyond(value));
  });
  return chart("Evidence of a change", `Log scale. ${axis.words.restarts}`, height,
    [bands, ticks, unjudged(axis, series, height), eventLines(axis, series, 0, height), lines, points].flat(),
    [
      traceKey("Statistic", "statistic"),
      traceKey("Alarm boundary", "boundary"),
      points.some((point) => point?.matches?.(".beyond")) && key("Beyond the scale", dot(8, 11, true)),
    ]);
}
