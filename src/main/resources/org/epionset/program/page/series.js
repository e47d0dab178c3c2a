// Every series in one list, each with its counts and a thin lane for each watch on a common time axis.

const STRIP_LANE = 5;

function Strip({ series, days, seen }) {
  const { today } = useContext(Shared);
  const [figures] = useAnswer("page/figures", { region: series.region, indicator: series.indicator, brief: true }, series.stamp);
  useEffect(() => figures?.cases && seen(figures.firstDay), [figures]);
  const floor = 28;
  const height = floor + WATCHES.length * (STRIP_LANE + 1) + 1;
  if (!figures?.cases) return [h("svg", { height }), h("span", { class: "latest" })];
  const axis = axisOf(figures, days);
  const cases = valuesOn(axis, figures.cases);
  const highest = highestOf(cases);
  const last = figures.cases.findLastIndex((count) => count != null);
  const rate = perPeople(figures.cases[last], series.population, figures.cases);
  return [
    h("svg", { height, "aria-hidden": true },
      bars(axis, cases, floor, (count) => floor - (count / highest) * (floor - 2)),
      WATCHES.map((watch, i) => lane(axis, watch, statesOn(axis, figures.watches[watch.name].states, today), floor + (i + 1) * (STRIP_LANE + 1), STRIP_LANE))),
    h("span", { class: "latest" }, last >= 0 && [h("b", null, figure(figures.cases[last])), rate && h("small", null, `${rate} per 100,000`),
      h("small", null, periodLabel(figures.firstDay + (last + 1) * figures.days - 1, figures.days))]),
  ];
}

function SeriesRow({ series, days, seen }) {
  const { address } = useContext(Shared);
  return h("a", { class: "row columns", href: seriesHref(address, series) },
    h("span", { class: "name" }, h(Name, null, series.label), h("span", { class: "badges" }, badges(series.attention))),
    h(Strip, { series, days, seen }));
}

function Seasons({ indicator }) {
  const { summary } = useContext(Shared);
  const [answer] = useAnswer("page/seasons", { indicator }, summary.revision);
  return answer?.seasons.length > 0 && h("div", { id: "seasons", class: "scroll", tabindex: 0, role: "region", "aria-label": "Past seasons" },
    h("table", null,
      h("caption", null, "Seasons with an epidemic"),
      h("thead", null, h("tr", null, ["Season", "Series with an onset", "First onset", "Half of these by", "Highest intensity"].map((text) => h("th", { scope: "col" }, text)))),
      h("tbody", null, answer.seasons.map(([year, series, first, half, level]) =>
        h("tr", null, h("th", { scope: "row" }, year), [figure(series), dayWords(epochDay(first)), dayWords(epochDay(half)), level].map((text) => h("td", null, text)))))));
}

function SeriesView() {
  const { address, summary, today } = useContext(Shared);
  const attention = Object.hasOwn(summary.attention, address.attention) ? address.attention : null;
  const [answer, stale] = useAnswer("page/series", { ...scopeOf(address), region: address.region, attention, offset: offsetOf(address), limit: PAGE_ROWS });
  // The rows tell how far back there are counts.
  const [firstDay, setFirstDay] = useState(Infinity);
  const seen = (day) => setFirstDay((known) => Math.min(known, day));
  const first = Math.min(firstDay, today - 90);
  const [from, until] = daysOf(address.stretch, first, today);
  const days = [Math.min(until, Math.max(from, first)), until];
  const indicator = summary.indicators.length === 1 ? summary.indicators[0] : address.indicator;
  const tabs = [[null, summary.series, "in all"], ["new", summary.attention.new, "with news"], ...ABOUT.reasons.map(({ word, phrase }) => [word, summary.attention[word], phrase])];
  return h("section", { id: "series", "aria-busy": stale },
    h("h2", { class: "headline" }, address.region != null ? ["The series of ", h(Name, null, address.region)] : address.within != null ? ["The members of ", h(Name, null, address.within)] : "Every series, the most urgent first"),
    h(Tabs, { label: "Show", name: "attention", chosen: attention, tabs }),
    h("div", { class: "bar" }, h(Scope, null, h(StretchMenu, { years: yearsOf(first, today) }))),
    h("div", { class: "axis columns" }, timeAxis(axisOf({ firstDay: days[0], days: 1 }, days)), h("small", { class: "latest wide" }, "Latest count")),
    h("div", { class: "rows" }, answer?.series.map((series) => h(SeriesRow, { key: keyOf(series), series, days, seen }))),
    answer?.total === 0 && h("p", { class: "empty" }, "No series matches."),
    answer && h(Pages, { total: answer.total, shown: answer.series.length }),
    h("ul", { class: "legend", "aria-label": "Key" },
      h("li", null, `Each row has its own scale. The lanes beneath it are the ${new Intl.ListFormat("en-GB").format(WATCHES.map((watch) => watch.name))} watches.`),
      stateKeys(WATCHES.map((watch) => [watch, watch.bySeason ? "q1234eoxsnu" : "qwhdxslu"]))),
    indicator != null && h(Seasons, { indicator }));
}
