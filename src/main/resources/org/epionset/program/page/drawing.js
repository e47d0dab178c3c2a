// The time axis and the shapes on it. Across, everything is placed in percent, so nothing is redrawn
// for another width or for print.

// Beyond this many periods, bars touch and points are left out.
const ROOMY_PERIODS = 110;
const MOST_MONTHS = 26;
const LANE = 14;

// Height and pattern tell the states apart as well as colour does. A height is a share of the lane.
const STATES = {
  q: { words: "no alarm", style: "quiet-period", height: 0.15 },
  w: { words: "{noun} under way", style: "signal", height: 0.8, signal: true },
  1: { words: "epidemic, low", style: "low", height: 0.45, signal: true },
  2: { words: "epidemic, medium", style: "medium", height: 0.65, signal: true },
  3: { words: "epidemic, high", style: "high", height: 0.85, signal: true },
  4: { words: "epidemic, very high", style: "very-high", height: 1, signal: true },
  e: { words: "epidemic, not graded", style: "ungraded", height: 0.6, signal: true },
  h: { words: "earlier {noun}, not announced", style: "unannounced", height: 0.8 },
  d: { words: "after {signal}", style: "over-period", height: 0.15 },
  o: { words: "after {signal}", style: "over-period", height: 0.15 },
  x: { words: "no count", style: "no-data", height: 0.8, unjudged: true },
  s: { words: "reported, but set aside", style: "set-aside", height: 0.8, unjudged: true },
  l: { words: "learning", style: "learning", height: 0.8, unjudged: true },
  n: { words: "outside its season", style: "off-season", height: 0.8, unjudged: true },
  u: { words: "not watched", style: "not-monitored", height: 0.8, unjudged: true },
};
const MARKS = {
  opens: "M0-4.5 5 4H-5Z",
  closes: "M0 4 4.2-3.5H-4.2Z",
  remark: "M-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0",
  step: "M-5 4H0V-4H5",
};
const RECENT_DAYS = { "3m": ["Last 3 months", 91], "1y": ["Last 12 months", 364], "2y": ["Last 2 years", 728], "5y": ["Last 5 years", 1820] };

const stateWords = (watch, code) => STATES[code].words.replace(/{(\w+)}/, (_, word) => watch[word]);
const styleOf = (watch, code) => (code === "w" ? `signal ${watch.reason}` : STATES[code].style);

/** The first and last epoch day of a stretch: one of the recent ones, a calendar year, or all since a first day. */
function daysOf(stretch, firstDay, today) {
  if (/^\d{4}$/.test(stretch)) return [epochDay(`${stretch}-01-01`), epochDay(`${stretch}-12-31`)];
  return [stretch === "all" ? firstDay : today + 1 - (RECENT_DAYS[stretch] ?? RECENT_DAYS["2y"])[1], today];
}

/** A series' periods that end within those days. Index i on it is index i + skipped of the series' own. */
function axisOf({ firstDay, days }, [from, until]) {
  const skipped = Math.ceil((from + 1 - firstDay) / days) - 1;
  const periods = Math.max(1, Math.floor((until + 1 - firstDay) / days) - skipped);
  const lastDay = (index) => firstDay + (skipped + index + 1) * days - 1;
  return { days, skipped, periods, firstDay: firstDay + skipped * days, lastDay, label: (index) => periodLabel(lastDay(index), days) };
}

const valuesOn = (axis, values) => Array.from({ length: axis.periods }, (_, i) => values[i + axis.skipped] ?? null);
const itemsOn = (axis, items) => items.map((item) => ({ ...item, at: item.at - axis.skipped })).filter(({ at }) => at >= 0 && at < axis.periods);

/** A blank before the series begins, and "no count" after its last up to the present. */
const statesOn = (axis, states, today) =>
  valuesOn(axis, states).map((code, i) => code ?? (i + axis.skipped < 0 || axis.lastDay(i) > today ? " " : "x")).join("");

const across = (axis, position) => `${((100 * position) / axis.periods).toFixed(3)}%`;
const unitOf = (axis) => (axis.days > 1 ? "week" : "day");
const roomy = (axis) => axis.periods <= ROOMY_PERIODS;

/** The stretches of equal letters, each as [letter, first, after last]. */
const runs = (letters) => [...letters.matchAll(/(.)\1*/g)].map((run) => [run[1], run.index, run.index + run[0].length]);

const block = (axis, from, to, y, height, style) => h("rect", { x: across(axis, from), width: across(axis, to - from), y, height, class: style });
const upright = (x, y1, y2, style) => h("line", { x1: x, x2: x, y1, y2, class: style });
const mark = (kind, x, y) => h("svg", { x, y }, h("path", { d: MARKS[kind], class: `mark ${kind}` }));

/** A drawing whose x runs in periods. */
const stretched = (axis, height, ...shapes) => h("svg", { viewBox: `0 0 ${axis.periods} ${height}`, preserveAspectRatio: "none", height }, shapes);

/** The counts as one path, however long the series. */
function bars(axis, cases, height, y, style = "count") {
  const inset = roomy(axis) ? 0.1 : 0;
  const d = cases.map((count, i) => (count ? `M${i + inset} ${y(0)}V${y(count).toFixed(1)}h${1 - 2 * inset}V${y(0)}Z` : "")).join("");
  return stretched(axis, height, h("path", { d, class: style }));
}

/** A line through the periods' centres, broken where a value is null. A lone value is a dash. */
function trace(axis, height, values, y, style) {
  const d = values.map((value, i) => {
    if (value == null) return "";
    return values[i - 1] != null ? `L${i + 0.5} ${y(value)}` : values[i + 1] == null ? `M${i + 0.1} ${y(value)}h0.8` : `M${i + 0.5} ${y(value)}`;
  });
  return stretched(axis, height, h("path", { d: d.join(""), class: `trace ${style}` }));
}

/** One watch's states as a band that ends at the floor. */
const lane = (axis, watch, states, floor, height) =>
  runs(states).map(([code, from, to]) => code !== " " && block(axis, from, to, floor - height * STATES[code].height, height * STATES[code].height, styleOf(watch, code)));

const MONTH = new Intl.DateTimeFormat("en-US", { month: "short", timeZone: "UTC" });

/** The months of an axis or, if there are many, its years, each with its start in periods. */
function divisions(axis) {
  const months = [{ date: new Date(axis.firstDay * DAY_MS), from: 0 }];
  for (const { date } = months[0]; ;) {
    const next = new Date(Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + months.length, 1));
    const from = (next / DAY_MS - axis.firstDay) / axis.days;
    if (from >= axis.periods) break;
    months.push({ date: next, from });
  }
  const named = ({ date, from }, asYear) => ({ from, year: asYear, name: asYear ? String(date.getUTCFullYear()) : MONTH.format(date) });
  return months.length > MOST_MONTHS
    ? months.filter((month, i) => i === 0 || month.date.getUTCMonth() === 0).map((month) => named(month, true))
    : months.map((month) => named(month, month.date.getUTCMonth() === 0));
}

function timeAxis(axis) {
  const all = divisions(axis);
  const every = Math.ceil(all.length / 14);
  // A phone has room for half as many names as a desk or a sheet of paper. The turn of the year is always named.
  const turn = Math.max(0, all.findIndex((division) => division.year));
  const names = all.map(({ name, from, year }, i) => {
    const to = all[i + 1]?.from ?? axis.periods;
    const spare = all.length > 7 && (i - turn) % (2 * every) !== 0;
    return (i - turn) % every === 0 && to - from > axis.periods / all.length / 2 &&
      h("text", { x: across(axis, (from + to) / 2), y: 13, "text-anchor": "middle", class: `${spare ? "wide" : ""} ${year ? "year" : ""}` }, name);
  });
  return h("svg", { height: 18, "aria-hidden": true }, all.slice(1).map(({ from }) => upright(across(axis, from), 0, 5, "tick")), names);
}

const key = (words, ...shapes) => h("li", null, h("svg", { width: 16, height: 16, "aria-hidden": true }, shapes), words);
const boxKey = (words, style, height = 0.8) => key(words, h("rect", { width: 16, y: 15 - LANE * height, height: LANE * height, class: style }));
const traceKey = (words, style) => key(words, h("path", { d: "M0 8H16", class: `trace ${style}` }));

/** The keys of the states that occur, given each watch with its states. */
function stateKeys(shown) {
  const keys = new Map();
  for (const code of Object.keys(STATES).sort((a, b) => "qw1234ehdoxslnu".indexOf(a) - "qw1234ehdoxslnu".indexOf(b))) {
    for (const [watch, states] of shown) {
      const words = "hdo".includes(code) ? stateWords({ noun: "signal", signal: "a signal" }, code) : stateWords(watch, code);
      if (states.includes(code)) keys.set(words, boxKey(capital(words), styleOf(watch, code), STATES[code].height));
    }
  }
  return [...keys.values()];
}

function StretchMenu({ years }) {
  const { address, go } = useContext(Shared);
  const choices = [...Object.entries(RECENT_DAYS).map(([value, [name]]) => [value, name]), ["all", "All years"], ...years.map((year) => [year, year])];
  return h("select", { class: "stretch", "aria-label": "Time shown", value: address.stretch ?? "2y", onChange: (event) => go({ stretch: event.target.value }) },
    choices.map(([value, name]) => h("option", { value }, name)));
}

/** From the last day's year back to the first day's. */
function yearsOf(firstDay, today) {
  const [first, last] = [firstDay + 3, today].map((day) => new Date(day * DAY_MS).getUTCFullYear());
  return Array.from({ length: last + 1 - first }, (_, back) => String(last - back));
}
