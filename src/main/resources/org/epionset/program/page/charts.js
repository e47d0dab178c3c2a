// A series' one time line: its counts, a lane for each watch, and one watch's statistic against its boundary.

const WATCHED = { r: "a signal", o: "an onset", e: "the end" };
const CHART_HEIGHT = 140;
const HEADROOM = 14;
// The statistic can run to 1e100, and what matters happens near the boundary.
const DECADES_AROUND_BOUNDARY = 3;

const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const tickWords = (value) => (value !== 0 && (Math.abs(value) < 0.001 || Math.abs(value) >= 1e15) ? value.toExponential(0) : COMPACT.format(value));
const highestOf = (values) => values.reduce((most, value) => Math.max(most, value ?? 0), 0) || 1;

const gridLine = (value, y, prefix = "") => [
  h("line", { x1: 0, x2: "100%", y1: y, y2: y, class: "grid" }),
  h("text", { x: -6, y: y + 4, "text-anchor": "end" }, prefix + tickWords(value)),
];

/** All that is drawn of a series on an axis. */
function lineOf(figures, axis, today) {
  const events = itemsOn(axis, figures.events.filter((event) => event.standing));
  const watches = WATCHES.map((watch) => {
    const { states, expected } = figures.watches[watch.name];
    const { watching, statistic, boundary, percent, marks } = figures.details[watch.name];
    return {
      ...watch,
      states: statesOn(axis, states, today),
      watching: valuesOn(axis, watching).map((code) => code ?? "-").join(""),
      means: valuesOn(axis, expected),
      statistic: valuesOn(axis, statistic),
      boundary: valuesOn(axis, boundary),
      percent: valuesOn(axis, percent),
      events: events.filter((event) => event.watch === watch.name).map((event) => ({ ...event, mark: { [watch.opens]: "opens", [watch.closes]: "closes" }[event.kind] })),
      onTime: marks.filter((each) => "from" in each).map(({ from, until }) => [Math.max(0, from - axis.skipped), Math.min(axis.periods, until + 1 - axis.skipped)]).filter(([from, to]) => from < to),
    };
  });
  return { axis, watches, cases: valuesOn(axis, figures.cases), denominator: valuesOn(axis, figures.denominator), remarks: itemsOn(axis, figures.remarks) };
}

function chart(title, subtitle, height, shapes, cursor) {
  return h("div", { class: "chart columns" },
    h("h3", null, title, subtitle && h("small", null, subtitle)),
    h("svg", { height, role: "img", "aria-label": `${title}: chart. The table below has its figures.` }, shapes, cursor(height)));
}

function countsChart({ axis, cases, denominator, remarks }, watch, cursor) {
  const height = CHART_HEIGHT;
  const estimates = remarks.filter((remark) => remark.estimate != null);
  const highest = highestOf([...cases, ...watch.means, ...estimates.map((remark) => remark.estimate)]);
  const power = 10 ** Math.floor(Math.log10(highest / 4));
  const step = power * [1, 2, 5, 10].find((factor) => highest / (power * factor) <= 4.5);
  const y = (value) => height - (value / highest) * (height - HEADROOM / 2);
  const ticks = Array.from({ length: Math.floor(highest / step) + 1 }, (_, n) => gridLine(n * step, y(n * step)));
  return chart(`${axis.days > 1 ? "Weekly" : "Daily"} ${cases.some((value) => value % 1) ? "value" : "count"}`,
    denominator.some((value) => value != null) && "Denominators are in the table below", height,
    [
      ticks, bars(axis, cases, height, y), trace(axis, height, watch.means, y, "expected"),
      estimates.map(({ at, estimate }) => block(axis, at + 0.1, at + 0.9, y(estimate), y(0) - y(estimate), "estimate")),
      remarks.map((remark) => mark(remark.step ? "step" : "remark", across(axis, remark.at + 0.5), height)),
    ], cursor);
}

/** A watch's lane, with the control that chooses it for the two charts. */
function watchLane(axis, watch, chosen, choose, cursor) {
  const height = LANE + 10;
  return h("div", { class: "lane columns", "data-watch": watch.name },
    h("label", null, h("input", { type: "radio", name: "watch", value: watch.name, checked: chosen, onChange: () => choose(watch.name) }), ` ${capital(watch.name)} watch`),
    h("svg", { height, "aria-hidden": true },
      lane(axis, watch, watch.states, height - 4, LANE),
      watch.onTime.map(([from, to]) => block(axis, from, to, height - 3, 3, "on-time")),
      watch.events.map((event) => event.mark && mark(event.mark, across(axis, event.at + 0.5), 7)),
      cursor(height)));
}

/** The powers of ten that the axis runs between. */
function decades({ statistic, boundary }) {
  const logs = (values) => values.filter((value) => value > 0 && value < ENDLESS).map(Math.log10).sort((a, b) => a - b);
  const boundaries = logs(boundary);
  // A boundary may plunge or soar at a season's edges; its middle part sets the scale.
  const edge = Math.floor(boundaries.length / 10);
  const usual = boundaries.length ? [boundaries[edge], boundaries.at(-1 - edge)] : [0, 0];
  const all = [...logs(statistic), ...usual].sort((a, b) => a - b);
  const bottom = Math.floor(Math.max(all[0], usual[0] - DECADES_AROUND_BOUNDARY));
  return [bottom, Math.max(bottom + 1, Math.ceil(Math.min(all.at(-1), usual[1] + DECADES_AROUND_BOUNDARY - 1)))];
}

function statisticChart(axis, watch, cursor) {
  const height = CHART_HEIGHT - 20;
  const [bottom, top] = decades(watch);
  const y = (value) => height - ((Math.max(bottom, Math.min(top, Math.log10(value))) - bottom) / (top - bottom)) * (height - HEADROOM);
  const ticks = [];
  for (let power = top; power >= bottom; power -= Math.ceil((top - bottom) / 5)) {
    ticks.push(gridLine(Number(`1e${power}`), y(10 ** power), power === top && watch.statistic.some((value) => value > 10 ** top) ? "≥" : ""));
  }
  // The onset and the end have a statistic each, so their lines are not joined.
  const lines = Object.keys(WATCHED).filter((rule) => watch.watching.includes(rule)).map((rule) => {
    const own = (values, most) => values.map((value, i) => (watch.watching[i] === rule && value < most ? value : null));
    return [trace(axis, height, own(watch.boundary, ENDLESS), y, "boundary"), trace(axis, height, own(watch.statistic, Infinity), y, "statistic")];
  });
  return chart(`Evidence of ${watch.signal}`, `Log scale. ${watch.restarts}`, height,
    [
      runs([...watch.states].map((code) => (STATES[code]?.signal ? "w" : " ")).join("")).map(([code, from, to]) => code === "w" && block(axis, from, to, 0, height, "in-signal")),
      ticks, lines,
      watch.events.map((event) => event.mark && watch.statistic[event.at] != null && mark(event.mark, across(axis, event.at + 0.5), y(watch.statistic[event.at]))),
    ], cursor);
}

const chance = (percent) => (percent > 99 ? "over 99%" : percent < 1 ? "under 1%" : `${percent}%`);

/** A period's figures under their headings; null where the series has no such figure. */
function periodFigures(line, watch, population, i) {
  const known = (value) => (value == null ? null : figure(value));
  return {
    "Count": figure(line.cases[i]),
    "Per 100,000": perPeople(line.cases[i], population, line.cases),
    "Denominator": known(line.denominator[i]),
    ...Object.fromEntries(line.watches.map((each) => [`${capital(each.name)} watch`, each.states[i] === " " ? null : stateWords(each, each.states[i])])),
    [watch.expected]: known(watch.means[i]),
    "Chance of an epidemic": watch.percent[i] == null ? null : chance(watch.percent[i]),
    "Watching for": watch.watching[i] === "r" ? null : WATCHED[watch.watching[i]],
    "Statistic": known(watch.statistic[i]),
    "Boundary": known(watch.boundary[i]),
    "Remark": line.remarks.find((remark) => remark.at === i)?.text,
  };
}

function legend(line, watch) {
  const { remarks, watches } = line;
  return h("ul", { class: "legend", "aria-label": "Key" },
    boxKey("Reported", "count", 1),
    remarks.some((remark) => remark.estimate != null) && boxKey("Estimate that was judged", "estimate", 1),
    traceKey(watch.expected, "expected"), traceKey("Statistic", "statistic"), traceKey("Alarm boundary", "boundary"),
    key("Alarm", mark("opens", 8, 8)), key("Its end", mark("closes", 8, 8)),
    remarks.some((remark) => !remark.step) && key("Not judged as reported", mark("remark", 8, 8)),
    remarks.some((remark) => remark.step) && key("Step in the level", mark("step", 8, 8)),
    watches.some((each) => each.onTime.length) && boxKey("When an alarm was on time", "on-time", 0.2),
    stateKeys(watches.map((each) => [each, each.states])));
}

/** The charts, with a cursor that follows the pointer or the arrow keys and keeps its period across an update. */
function Charts({ line, watch, choose, series }) {
  const { axis } = line;
  const [day, setDay] = useState(null);
  const index = day == null ? -1 : Math.floor((day - axis.firstDay) / axis.days);
  const at = index < axis.periods ? index : -1;
  const moveTo = (next) => setDay(axis.lastDay(Math.max(0, Math.min(axis.periods - 1, next))));
  const cursor = (height) => at >= 0 && block(axis, at, at + 1, 0, height, "cursor");
  const point = (event) => {
    const box = event.target.closest(".columns > svg")?.getBoundingClientRect();
    if (box) moveTo(Math.floor(((event.clientX - box.left) / box.width) * axis.periods));
  };
  const onKeyDown = (event) => {
    const quarter = 91 / axis.days;
    const next = { ArrowLeft: at < 0 ? Infinity : at - 1, ArrowRight: at + 1, PageUp: at - quarter, PageDown: at + quarter, Home: 0, End: Infinity }[event.key];
    if (next == null || event.altKey || event.metaKey || event.target !== event.currentTarget) return;
    event.preventDefault();
    moveTo(next);
  };
  const readout = at < 0 ? `Point at a ${unitOf(axis)}, or use the arrow keys, for its figures.` : [
    h("b", null, axis.label(at)),
    Object.entries(periodFigures(line, watch, series.population, at)).filter(([, value]) => value != null && value !== "–")
      .map(([heading, value]) => (heading === "Remark" ? ` · ${value}` : ` · ${heading.toLowerCase()}: ${value}`)),
  ];
  return h("div", { class: "charts", tabindex: 0, role: "group", "aria-label": `Charts for ${series.label}`, onKeyDown, onPointerMove: point, onPointerDown: point },
    countsChart(line, watch, cursor),
    h("div", { class: "columns" }, timeAxis(axis)),
    line.watches.map((each) => watchLane(axis, each, each.name === watch.name, choose, cursor)),
    watch.statistic.some((value) => value != null) && statisticChart(axis, watch, cursor),
    h("p", { class: "readout", "aria-live": "polite" }, readout),
    legend(line, watch));
}

function FiguresTable({ line, watch, series }) {
  const periods = line.cases.map((_, i) => [i, periodFigures(line, watch, series.population, i)]).filter(([i]) => watch.states[i] !== " ").reverse();
  const headings = Object.keys(periods[0]?.[1] ?? {}).filter((heading) => periods.some(([, period]) => period[heading] != null));
  return h("div", { class: "scroll", tabindex: 0, role: "region", "aria-label": `Figures for ${series.label}` },
    h("table", null,
      h("thead", null, h("tr", null, [capital(unitOf(line.axis)), ...headings].map((text) => h("th", { scope: "col" }, text)))),
      h("tbody", null, periods.map(([i, period]) =>
        h("tr", { key: line.axis.lastDay(i) }, h("th", { scope: "row" }, line.axis.label(i)), headings.map((heading) => h("td", null, period[heading] ?? "–")))))));
}
