// The part of the page for a watch without seasons: one time line, of which a stretch can be chosen.

// What needs attention comes first.
const STATES_BY_URGENCY = "whsxludq";
const PER_PERIOD = ["states", "watching", "cases", "denominator", "expected", "statistic", "boundary", "percent"];

/** The counts in small, over a line that is thick while a signal is open. */
function timeLineStrip(axis, series) {
  const floor = 24;
  const height = series.verdicts.length ? 48 : 39;
  const highest = series.cases.reduce((most, count) => Math.max(most, count ?? 0), 0) || 1;
  const centre = (index) => across(axis, Math.max(0, Math.min(axis.labels.length - 1, index)) + 0.5);
  const judged = [...series.states.matchAll(/[qd]+/g)].map((run) => [run.index, run.index + run[0].length]);
  const underline = (spans, thickness, style) =>
    svg("path", { d: spans.map(([from, to]) => `M${from} ${floor}H${to}v${thickness}H${from}Z`).join(""), class: style });
  return svg("svg", { height, "aria-hidden": true },
    divisionLines(axis, height),
    bars(axis, series, floor, (count) => floor - (Math.max(0, count) / highest) * (floor - 3)),
    unjudged(axis, series, floor),
    stretched(axis, height, underline(judged, 1, "quiet-period"), underline(series.spans, 3, "wave-span")),
    series.events.map((event) => mark(event.mark, centre(event.at), floor + 8)),
    series.verdicts.filter((verdict) => "from" in verdict).map(({ from, until }) =>
      block(axis, Math.max(0, from), Math.max(0, until + 1), height - 8, 3, "on-time")));
}

/** The state at the end of the file, whichever stretch is shown. */
function timeLineOutcome(axis, { now }) {
  return [html("b", { class: "line" }, now.title), now.note];
}

function presentState(axis, { states, events }) {
  const code = states.at(-1);
  const last = events.at(-1);
  const reported = states.replace(/x+$/, "").length;
  const title = code !== "x" ? capital(stateWords(axis, code)) : reported ? `No data after ${lastDay(axis, reported - 1)}` : "No data";
  return {
    title,
    note: last && `${last.mark === "opens" ? capital(kindWords(last.kind)) : "Last ended"} ${lastDay(axis, last.at)}`,
    urgency: STATES_BY_URGENCY.indexOf(code),
    latest: last?.at ?? -1,
  };
}

const verdictItem = ({ verdict, text }) => html("li", {}, html("b", {}, `Backtest: ${VERDICTS[verdict]}`), html("span", {}, text));

const TIME_LINE = {
  closingMark: "closes",
  outcomeHeading: "At the latest data",
  orders: {
    now: (a, b) => a.now.urgency - b.now.urgency || b.now.latest - a.now.latest || byName(a, b),
    name: byName,
  },
  prepare(axis, series) {
    series.now = presentState(axis, series);
    series.verdicts ??= [];
    series.verdicts.sort((a, b) => b.at - a.at);
    // A signal without an end is drawn as far as its series has reported.
    const reported = series.states.replace(/x+$/, "").length;
    series.spans = series.events.flatMap((event, i) => (event.mark === "opens" ? [[event.at, series.events[i + 1]?.at ?? reported]] : []));
  },
  strip: timeLineStrip,
  outcome: timeLineOutcome,
  // Over many years, the latest matter most.
  listed: (events) => [...events].reverse(),
  eventTitle: (event) => capital(kindWords(event.kind)),
  backtestItems: (axis, series) => series.verdicts.map(verdictItem),
  legend: (axis) => [
    key("No alarm", svg("rect", { width: 16, y: 2, height: 18, class: "count" })),
    ["w", ...occurring(axis, "d"), ..."lx", ...occurring(axis, "suh")].map((code) => stateKey(axis, code)),
    key(capital(kindWords(axis.words.opens)), mark("opens", 8, 11)),
    key(capital(kindWords(axis.words.closes)), mark("closes", 8, 11)),
    axis.series.some((series) => series.verdicts.length) && key("When an alarm was on time", svg("rect", { width: 16, y: 10, height: 3, class: "on-time" })),
    html("li", {}, "Each row has its own scale."),
  ],
};

/** The periods from one index to before another, as an axis of their own. */
function stretchOf(whole, from, to) {
  const moved = (item, field) => (field in item ? { [field]: item[field] - from } : {});
  const within = (items) => items.filter(({ at }) => at >= from && at < to)
    .map((item) => ({ ...item, ...moved(item, "at"), ...moved(item, "from"), ...moved(item, "until") }));
  const axis = { ...whole, firstDay: whole.firstDay + from * whole.days, labels: whole.labels.slice(from, to) };
  axis.divisions = divisions(axis);
  axis.series = whole.series.map((series) => ({
    ...series,
    ...Object.fromEntries(PER_PERIOD.map((column) => [column, series[column].slice(from, to)])),
    events: within(series.events),
    remarks: within(series.remarks),
    verdicts: within(series.verdicts),
    spans: series.spans.map((span) => span.map((at) => Math.max(from, Math.min(to, at)) - from)).filter(([first, next]) => first < next),
  }));
  return axis;
}

/** What can be chosen, each as [name, from, to]. */
function stretches(whole) {
  const periods = whole.labels.length;
  const recent = [["Last 3 years", 1092], ["Last 12 months", 364], ["Last 3 months", 91]]
    .map(([name, days]) => [name, periods - days / whole.days, periods]).filter(([, from]) => from > 0);
  const years = whole.divisions.filter(({ year }) => year)
    .map(({ name, from }, i, all) => [name, Math.floor(from), Math.ceil(all[i + 1]?.from ?? periods)]);
  return [["Whole file", 0, periods], ...recent, ...years.reverse()];
}

async function startTimeLine(section) {
  const show = overview(section);
  const whole = await unpack(section, TIME_LINE);
  const choices = stretches(whole);
  const select = section.querySelector(".stretch");
  select.append(...choices.map(([name]) => html("option", {}, name)));
  const choose = () => {
    const [, from, to] = choices[select.selectedIndex];
    section.querySelector("h2 span").textContent = `, ${DATE.format((whole.firstDay + from * whole.days) * DAY_MS)} to ${lastDay(whole, to - 1)}`;
    show(stretchOf(whole, from, to));
  };
  select.addEventListener("change", choose);
  choose();
}

if (CAN_UNPACK) document.querySelectorAll(".time-line").forEach(startTimeLine);
