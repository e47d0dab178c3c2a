// Elements, words and the time axis. Across, everything is placed in percent, so nothing is
// redrawn for another width or for print. Users' text enters the page as text nodes only.

const WORDS = document.body.dataset;
const DAY_MS = 86400000;
const ENDLESS = 1e30;

// Height tells the states apart as well as colour does.
const STATES = {
  q: { words: "no alarm", style: "quiet-period", height: 3 },
  1: { words: "low", style: "level low", height: 9, epidemic: true },
  2: { words: "medium", style: "level medium", height: 13.5, epidemic: true },
  3: { words: "high", style: "level high", height: 18, epidemic: true },
  4: { words: "very high", style: "level very-high", height: 22, epidemic: true },
  e: { words: "not graded", style: "level ungraded", height: 6.5, epidemic: true },
  o: { words: "epidemic over", style: "over-period", height: 3 },
  x: { words: "no data", style: "no-data", height: 18 },
  u: { words: "not monitored", style: "not-monitored", height: 18 },
};
const MARKS = {
  ONSET: "M0-4.5 5 4H-5Z",
  END: "M-3.5-3.5h7v7h-7Z",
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
const stateWords = (code) => (STATES[code].epidemic ? "epidemic, " : "") + STATES[code].words;

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const SMALL = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
function figure(value) {
  if (value == null) return "–";
  if (value >= ENDLESS) return "over 1e30";
  const size = Math.abs(value);
  if (size >= 1e12 || (size > 0 && size < 1e-4)) return value.toExponential(2).replace("+", "");
  return (size >= 100 ? WHOLE : SMALL).format(value);
}

const DATE = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", year: "numeric", timeZone: "UTC" });
const MONTH = new Intl.DateTimeFormat("en-US", { month: "short", timeZone: "UTC" });
const lastDay = (season, index) => DATE.format((season.firstDay + (index + 1) * season.days - 1) * DAY_MS);
const when = (season, index) => (season.days > 1 ? "week ending " : "") + lastDay(season, index);
const briefly = (season, index) => lastDay(season, index).replace(/ \d+$/, "");
const across = (season, position) => `${((100 * position) / season.labels.length).toFixed(3)}%`;

/** The stretches of equal letters, each as [letter, first, after last]. */
const runs = (letters) => [...letters.matchAll(/(.)\1*/g)].map((run) => [run[1], run.index, run.index + run[0].length]);

const block = (season, from, to, y, height, style) =>
  svg("rect", { x: across(season, from), width: across(season, to - from), y, height, class: style });

const upright = (x, y1, y2, style) => svg("line", { x1: x, x2: x, y1, y2, class: style });

const mark = (kind, x, y) => svg("svg", { x, y }, svg("path", { d: MARKS[kind], class: `mark ${kind}` }));

/** The months of a season, each with its start in periods. */
function months(season) {
  const found = [];
  for (let day = 0; day < season.labels.length * season.days; day++) {
    const date = new Date((season.firstDay + day) * DAY_MS);
    if (day === 0 || date.getUTCDate() === 1) found.push({ name: MONTH.format(date), from: day / season.days });
  }
  return found;
}

const monthLines = (season, height) =>
  season.months.slice(1).map((month) => upright(across(season, month.from), 0, height, "grid"));

function timeAxis(season) {
  const periods = season.labels.length;
  const text = (words, position, y) => svg("text", { x: across(season, position), y, "text-anchor": "middle" }, words);
  const names = season.months.map((month, i) => {
    const to = season.months[i + 1]?.from ?? periods;
    return to - month.from > periods / 16 && text(month.name, (month.from + to) / 2, 13);
  });
  const every = Math.ceil(periods / 9);
  const weeks = season.days > 1 ? season.labels.map((label, i) => i % every === 0 && text(label.slice(5), i + 0.5, 28)) : [];
  return svg("svg", { height: weeks.length ? 33 : 18 }, monthLines(season, 17), names, weeks);
}

function key(words, ...shapes) {
  return html("li", {}, svg("svg", { width: 16, height: 22, "aria-hidden": true }, shapes), words);
}

function stateKey(code) {
  const { style, height, epidemic, words } = STATES[code];
  const shape = svg("rect", { width: 16, y: epidemic ? 22 - height : 11 - height / 2, height, class: style });
  return key("1e".includes(code) ? `Epidemic: ${words}` : epidemic ? words : capital(words), shape);
}

/** A series' season in one line. */
function strip(season, series) {
  const floor = 24;
  const cells = runs(series.states).map(([code, from, to]) => {
    const { style, height, epidemic } = STATES[code];
    const cell = (first, next) => block(season, first, next, floor - height, height, style);
    return epidemic && season.days > 1 ? Array.from({ length: to - from }, (_, i) => cell(from + i, from + i + 1)) : cell(from, to);
  });
  const centre = (index) => across(season, Math.max(0, Math.min(season.labels.length - 1, index)) + 0.5);
  const { onset, end } = series.reference ?? {};
  const height = season.backtest ? 41 : 36;
  const y = (floor + height) / 2;
  return svg("svg", { height, "aria-hidden": true },
    monthLines(season, height),
    cells,
    onset != null && end != null && svg("line", { x1: centre(onset), x2: centre(end), y1: y, y2: y, class: "reference-span" }),
    onset != null && mark("reference", centre(onset), y),
    series.events.filter((event) => event.kind in MARKS).map((event) => mark(event.kind, centre(event.at), y)).reverse());
}
