// Elements, words and the time axis. Across, everything is placed in percent, so nothing is
// redrawn for another width or for print. Users' text enters the page as text nodes only.

const WORDS = document.body.dataset;
const DAY_MS = 86400000;
const ENDLESS = 1e30;
// Beyond this many periods, bars touch and points are left out.
const ROOMY_PERIODS = 110;
const MOST_MONTHS = 26;

// Height tells the states apart as well as colour does.
const STATES = {
  q: { words: "no alarm", style: "quiet-period", height: 3 },
  1: { words: "low", style: "level low", height: 9, epidemic: true },
  2: { words: "medium", style: "level medium", height: 13.5, epidemic: true },
  3: { words: "high", style: "level high", height: 18, epidemic: true },
  4: { words: "very high", style: "level very-high", height: 22, epidemic: true },
  e: { words: "not graded", style: "level ungraded", height: 6.5, epidemic: true },
  o: { words: "epidemic over", style: "over-period", height: 3 },
  x: { words: "no data", style: "no-data", height: 18, unjudged: true },
  s: { words: "reported, but set aside", style: "set-aside", height: 18, unjudged: true },
  w: { words: "{noun} under way", style: "wave", height: 18, bar: "wave" },
  h: { words: "earlier {noun}, not announced", style: "earlier-wave", height: 18, bar: "earlier-wave" },
  d: { words: "after {signal}", style: "receding", height: 18, bar: "receding" },
  l: { words: "learning", style: "learning", height: 18, unjudged: true },
  n: { words: "outside its season", style: "off-season", height: 18, unjudged: true },
  u: { words: "not monitored", style: "not-monitored", height: 18, unjudged: true },
};
const MARKS = {
  opens: "M0-4.5 5 4H-5Z",
  closes: "M0 4 4.2-3.5H-4.2Z",
  remark: "M-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0",
  ends: "M-3.5-3.5h7v7h-7Z",
  reference: "M0-8 8 0 0 8-8 0Z",
};

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children.flat(2)) if (child) node.append(child);
  return node;
}
const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const capital = (text) => text[0].toUpperCase() + text.slice(1);
const kindWords = (kind) => kind.toLowerCase().replaceAll("_", " ");
/** A state in the words of the axis' watch. */
const ownWords = (axis, code) => STATES[code].words.replace(/{(\w+)}/, (_, word) => axis.words[word]);
const stateWords = (axis, code) => (STATES[code].epidemic ? "epidemic, " : "") + ownWords(axis, code);

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const SMALL = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
function figure(value) {
  if (value == null) return "–";
  if (value >= ENDLESS) return "over 1e30";
  const size = Math.abs(value);
  if (size >= 1e12 || (size > 0 && size < 1e-4)) return value.toExponential(2).replace("+", "");
  return (size >= 100 ? WHOLE : SMALL).format(value);
}

/** Cases per 100,000 people. Null for a series of rates or shares, and where the population is unknown. */
const perPeople = (cases, population, all, denominator) =>
  cases == null || !population || denominator != null || all.some((value) => value % 1) ? null : figure(Number((1e5 * cases / population).toPrecision(3)));

const DATE = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", year: "numeric", timeZone: "UTC" });
const MONTH = new Intl.DateTimeFormat("en-US", { month: "short", timeZone: "UTC" });
const lastDay = (axis, index) => DATE.format((axis.firstDay + (index + 1) * axis.days - 1) * DAY_MS);
const when = (axis, index) => (axis.days > 1 ? "week ending " : "") + lastDay(axis, index);
const briefly = (axis, index) => lastDay(axis, index).replace(/ \d+$/, "");
const across = (axis, position) => `${((100 * position) / axis.labels.length).toFixed(3)}%`;

/** The stretches of equal letters, each as [letter, first, after last]. */
const runs = (letters) => [...letters.matchAll(/(.)\1*/g)].map((run) => [run[1], run.index, run.index + run[0].length]);

const block = (axis, from, to, y, height, style) =>
  svg("rect", { x: across(axis, from), width: across(axis, to - from), y, height, class: style });

const upright = (x, y1, y2, style) => svg("line", { x1: x, x2: x, y1, y2, class: style });

const mark = (kind, x, y) => svg("svg", { x, y }, svg("path", { d: MARKS[kind], class: `mark ${kind}` }));

const unit = (axis) => (axis.days > 1 ? "week" : "day");
const roomy = (axis) => axis.days > 1 && axis.labels.length <= ROOMY_PERIODS;

/** A drawing whose x runs in periods. */
const stretched = (axis, height, ...shapes) =>
  svg("svg", { viewBox: `0 0 ${axis.labels.length} ${height}`, preserveAspectRatio: "none", height }, shapes);

/** The counts as bars in their state's colour, with one path for each, however long the series. */
function bars(axis, series, height, y) {
  const inset = roomy(axis) ? 0.1 : 0;
  const paths = {};
  series.cases.forEach((count, i) => {
    if (!count) return;
    const state = STATES[series.states[i]];
    const style = state.epidemic ? state.style.replace("level ", "") : state.bar ?? "count";
    paths[style] = `${paths[style] ?? ""}M${i + inset} ${y(0)}V${y(count).toFixed(1)}h${1 - 2 * inset}V${y(0)}Z`;
  });
  return stretched(axis, height, Object.entries(paths).map(([style, d]) => svg("path", { d, class: style })));
}

/** A pattern over every stretch that could raise no alarm. */
const unjudged = (axis, series, height) =>
  runs(series.states).map(([code, from, to]) => STATES[code].unjudged && block(axis, from, to, 0, height, STATES[code].style));

/** The months of an axis or, if there are many, its years, each with its start in periods. */
function divisions(axis) {
  const months = [];
  for (let day = 0; day < axis.labels.length * axis.days; day++) {
    const date = new Date((axis.firstDay + day) * DAY_MS);
    if (day === 0 || date.getUTCDate() === 1) months.push({ date, from: day / axis.days });
  }
  const year = ({ date }) => String(date.getUTCFullYear());
  return months.length > MOST_MONTHS
    ? months.filter((month, i) => i === 0 || month.date.getUTCMonth() === 0).map((month) => ({ name: year(month), from: month.from, year: true }))
    : months.map((month) => ({ name: MONTH.format(month.date), from: month.from }));
}

const divisionLines = (axis, height) =>
  axis.divisions.slice(1).map((division) => upright(across(axis, division.from), 0, height, "grid"));

function timeAxis(axis) {
  const periods = axis.labels.length;
  const { length, 0: { year } } = axis.divisions;
  const text = (words, position, y, spare) =>
    svg("text", { x: across(axis, position), y, "text-anchor": "middle", class: spare ? "wide" : "" }, words);
  // A phone has room for half as many names as a desk or a sheet of paper.
  const every = Math.ceil(length / (year ? 16 : 26));
  const onPhone = every * (length > (year ? 8 : 13) ? 2 : 1);
  const names = axis.divisions.map((division, i) => {
    const to = axis.divisions[i + 1]?.from ?? periods;
    return i % every === 0 && to - division.from > periods / length / 2 && text(division.name, (division.from + to) / 2, 13, i % onPhone);
  });
  const step = Math.ceil(periods / 9);
  const weeks = axis.days > 1 && !year ? axis.labels.map((label, i) => i % step === 0 && text(label.slice(5), i + 0.5, 28)) : [];
  return svg("svg", { height: weeks.length ? 33 : 18 }, divisionLines(axis, 17), names, weeks);
}

function key(words, ...shapes) {
  return html("li", {}, svg("svg", { width: 16, height: 22, "aria-hidden": true }, shapes), words);
}

function stateKey(axis, code) {
  const { style, height, epidemic } = STATES[code];
  const words = ownWords(axis, code);
  const shape = svg("rect", { width: 16, y: epidemic ? 22 - height : 11 - height / 2, height, class: style });
  return key("1e".includes(code) ? `Epidemic: ${words}` : epidemic ? words : capital(words), shape);
}

const remarkKey = (axis) => axis.series.some((series) => series.remarks.length) && key("Not judged as reported", mark("remark", 8, 11));
