// The desk: the open signals, the most urgent first, with one row for each event in the world.

const PAGE_ROWS = 50;
const SPARK_DAYS = 182;

const keyOf = ({ region, indicator }) => JSON.stringify([region, indicator]);
const scopeOf = ({ indicator, search, within }) => ({ indicator, search, within });

const badges = (attention) => attention.map((word) => h("b", { class: `badge ${word}` }, word === "new" ? "New" : REASONS[word].label));
const signalBadges = (row) => badges([row.new && "new", ...row.signals.map(({ watch }) => watchNamed(watch).reason), row.attention.includes("silent") && "silent"].filter(Boolean));

/** Half a year of counts, against what the watch expected. */
function Spark({ series, watch }) {
  const { today } = useContext(Shared);
  const [figures] = useAnswer("page/figures", { region: series.region, indicator: series.indicator, brief: true }, series.stamp);
  const height = 40;
  if (!figures?.cases) return h("svg", { class: "spark", height });
  const axis = axisOf(figures, [today + 1 - SPARK_DAYS, today]);
  const cases = valuesOn(axis, figures.cases);
  const expected = valuesOn(axis, figures.watches[watch.name].expected);
  const states = statesOn(axis, figures.watches[watch.name].states, today);
  const highest = highestOf([...cases, ...expected]);
  const y = (value) => height - (value / highest) * (height - 2);
  return h("svg", { class: "spark", height, "aria-hidden": true },
    bars(axis, cases, height, y), bars(axis, cases.map((count, i) => (STATES[states[i]]?.signal ? count : null)), height, y, `signal ${watch.reason}`),
    trace(axis, height, expected, y, "expected"));
}

function urgencyWords({ excess, deviations, urgency }) {
  return excess == null ? "" : `Urgency ${figure(urgency)}: an excess of ${figure(excess)} a week, or ${figure(Math.round(deviations))} standard deviations.`;
}

const SignalSentences = ({ signals }) => h("ul", { class: "sentences" }, signals.map((signal, i) =>
  h("li", { key: signal.signal }, i ? signal.sentence : signal.message, " ", h("small", null, urgencyWords(signal)), signal.review && h("b", { class: `stage ${signal.stage}` }, " ", signal.review))));

function Members({ row }) {
  const { address } = useContext(Shared);
  const unlisted = row.memberCount - row.members.length;
  return row.memberCount > 0 && h("ul", { class: "members" },
    row.members.map((member) => h("li", { key: keyOf(member) }, h("a", { href: seriesHref(address, member) }, h(Name, null, member.label)), ": ", member.signals.some((signal) => signal.new) && badges(["new"]), " ", member.signals[0].sentence, " ", member.signals[0].review)),
    unlisted > 0 && h("li", null, `And ${figure(unlisted)} less urgent ones.`));
}

function SignalRow({ row: listed, open }) {
  const { address, go } = useContext(Shared);
  // A row that has left the list still shows its series as it is now, such as with the verdict that took it off.
  const [answer] = useAnswer(listed.gone ? "page/series" : null, { region: listed.region, indicator: listed.indicator });
  const row = listed.gone && answer?.series[0]?.signals.length ? { ...listed, ...answer.series[0] } : listed;
  const [lead] = row.signals;
  const toggle = (event) => {
    if (event.target.open !== open) go({ open: open ? null : keyOf(row) }, true);
  };
  return h("details", { class: `row ${row.gone ? "gone" : ""}`, open, onToggle: toggle },
    h("summary", null,
      h("span", { class: "rank" }, row.rank),
      h("span", { class: "name" }, h(Name, null, row.label), row.memberCount > 0 && h("small", null, `and ${figure(row.memberCount)} beneath it`, row.newMembers > 0 && `, ${figure(row.newMembers)} of them new`)),
      h("span", { class: "news" }, signalBadges(row), !open && [lead.message, lead.review && h("b", { class: `stage ${lead.stage}` }, " ", lead.review)]),
      h(Spark, { series: row, watch: watchNamed(lead.watch) })),
    open && h("div", { class: "opened" },
      row.gone && h("p", { class: "aside" }, "This row has left the list, and goes when you close it."),
      h(SignalSentences, { signals: row.signals }),
      h("p", null, h("a", { class: "to-series", href: seriesHref(address, row) }, "Its time line and events")),
      h(ReviewForm, { series: row }),
      h(ReviewHistory, { reviews: row.reviews.filter((review) => row.signals.some(({ signal }) => signal === review.signal)) }),
      h(Members, { row })));
}

/** While a row is open, the list keeps its order, and that row stays even if it has left the list. New rows come at the end. */
function useSteady(rows, open, question) {
  const last = useRef({});
  const { rows: before = [], question: asked } = last.current;
  const now = new Map(rows.map((row) => [keyOf(row), row]));
  const steady = asked === question && before.some((row) => keyOf(row) === open)
    ? [...before.map((row) => now.get(keyOf(row)) ?? (keyOf(row) === open && { ...row, gone: true })).filter(Boolean), ...rows.filter((row) => !before.some((old) => keyOf(old) === keyOf(row)))]
    : rows;
  last.current = { rows: steady, question };
  return steady;
}

function Tabs({ label, name, chosen, tabs }) {
  const { address } = useContext(Shared);
  return h("div", { class: "filters", role: "group", "aria-label": label }, tabs.map(([value, count, words]) =>
    h("a", { href: hrefOf({ ...address, [name]: value, offset: null, open: null }), "data-stay": "", "data-reason": value ?? "all", class: count ? "" : "none", "aria-current": value === chosen ? "true" : null },
      h("strong", null, figure(count)), ` ${words}`)));
}

function Scope({ children }) {
  const { address, go, summary } = useContext(Shared);
  const { indicators } = summary;
  return h("div", { class: "controls" },
    h("input", { class: "search", type: "search", placeholder: "Find a series", "aria-label": "Find a series", autocomplete: "off", value: address.search ?? "",
      onInput: (event) => go({ search: event.target.value || null, offset: null }, readAddress().search != null) }),
    indicators.length > 1 && h("select", { class: "indicator", "aria-label": "Indicator", value: indicators.indexOf(address.indicator), onChange: (event) => go({ indicator: indicators[event.target.value], offset: null }) },
      h("option", { value: -1 }, "All indicators"), indicators.map((name, i) => h("option", { value: i }, name || "(none)"))),
    children);
}

function Pages({ total, shown }) {
  const { address } = useContext(Shared);
  const offset = offsetOf(address);
  const link = (words, to) => h("a", { class: "button", href: hrefOf({ ...address, offset: to || null, open: null }) }, words);
  return total > 0 && h("p", { class: "bar pages" },
    h("span", { class: "aside shown", role: "status" }, shown ? `Showing ${figure(offset + 1)} to ${figure(offset + shown)} of ${figure(total)}.` : `There are only ${figure(total)}.`),
    h("span", { class: "controls" }, offset > 0 && link("Previous", shown ? Math.max(0, offset - PAGE_ROWS) : 0), offset + PAGE_ROWS < total && link("Next", offset + PAGE_ROWS)));
}

const offsetOf = (address) => (/^\d{1,9}$/.test(address.offset) ? Number(address.offset) : 0);

/** Series that can raise no alarm are named on the desk too, so that an empty list never reads as calm. */
function Blind({ reason }) {
  const { address, summary } = useContext(Shared);
  const [answer] = useAnswer("page/series", { ...scopeOf(address), attention: reason, limit: 5 });
  const total = summary.attention[reason];
  return h("p", { class: "caution" },
    h("a", { href: hrefOf({ view: "series", attention: reason, ...scopeOf(address), ...lasting(address) }) }, `${figure(total)} series ${total === 1 ? "is" : "are"} ${REASONS[reason].phrase}`),
    answer?.series.map((each, i) => [i ? "; " : ": ", h(Name, null, each.label)]), total > 5 && "; …");
}

function SignalsView() {
  const { address, summary, go } = useContext(Shared);
  const withToDo = ABOUT.live && !address.date;
  const show = ["open", "new", withToDo && "todo"].includes(address.show) ? address.show : withToDo ? "todo" : "open";
  const question = { ...scopeOf(address), show, offset: offsetOf(address), limit: PAGE_ROWS };
  const [answer, stale] = useAnswer("page/rows", question);
  const rows = useSteady(answer?.rows ?? [], address.open, stale ? null : queryOf({ ...question, date: address.date }));
  const { open, new: fresh, toDo } = summary.signals;
  return h("section", { id: "signals", "aria-busy": stale },
    h("h2", { class: "headline", "aria-live": "polite" }, open ? `${figure(open)} open ${open === 1 ? "signal" : "signals"}, ${fresh ? figure(fresh) : "none"} new this week` : summary.series ? "No signal is open" : "No series to show"),
    ["silent", "unwatched", "uncalibrated"].map((reason) => summary.attention[reason] > 0 && h(Blind, { key: reason, reason })),
    h("div", { class: "bar" },
      h(Tabs, { label: "Show", name: "show", chosen: show, tabs: [withToDo && ["todo", toDo, "to do"], ["new", fresh, "new"], ["open", open, "open"]].filter(Boolean) }),
      h(Scope, null, ABOUT.live && h("label", { class: "controls aside" }, "Look back from", h("input", { type: "date", class: "date", value: address.date ?? "",
        onChange: ({ target }) => (!target.value || target.value >= "1900") && go({ date: target.value || null, offset: null, open: null }) })))),
    h("div", { class: "rows signals" }, rows.map((row) => h(SignalRow, { key: keyOf(row), row, open: keyOf(row) === address.open }))),
    answer && !rows.length && open > 0 && h("p", { class: "empty" }, show === "todo" ? "Every open signal has a verdict." : "No signal is new this week."),
    answer && h(Pages, { total: answer.total, shown: answer.rows.length }),
    rows.length > 0 && h("ul", { class: "legend", "aria-label": "Key" }, h("li", null, "Each chart shows half a year."), boxKey("Reported", "count", 1),
      WATCHES.map((watch) => boxKey(`During ${watch.signal}`, `signal ${watch.reason}`, 1)), traceKey("Expected", "expected")),
    ABOUT.hasMap && h(RegionMap),
    h(Verdicts, { verdicts: summary.verdicts }),
    h("p", { class: "aside budget" }, summary.budget));
}
