// One series: how it stands, its time line, its events and its reviews.

const FIRST_EVENTS = 10;

/** A fold whose content is made only while it is open, and which stays as it is across an update. */
function Fold({ title, name, children }) {
  const [open, setOpen] = useState(false);
  return h("details", { class: `fold ${name}`, onToggle: (event) => setOpen(event.target.open) }, h("summary", null, title), open && children());
}

function eventItem({ kind, level, period, text, revised, standing, announcedAt }, index) {
  const withdrawn = !standing && kind !== "RETRACTED";
  const title = capital(kindWords(kind)) + (level && kind !== "RETRACTED" ? `, ${kindWords(level)}` : "") + (withdrawn ? " (retracted)" : "");
  return h("li", { key: index, "data-kind": kind, class: withdrawn ? "withdrawn" : "" },
    h("b", null, title, " ", h("small", null, period)),
    h("span", null, h(withdrawn ? "s" : "span", { class: "sentence" }, text), revised && h("b", { class: "revised" }, ` ${revised}`),
      ABOUT.live && h("small", null, `As it was announced on ${MOMENT.format(new Date(announcedAt))}`)));
}

function Events({ events }) {
  const items = events.map((event, index) => [event, index]).sort(([a, i], [b, j]) => b.at - a.at || j - i).map(([event, index]) => eventItem(event, index));
  return h("div", { id: "events" },
    h("h3", null, "Events, the latest first ", h("small", null, "Each sentence describes its own period, not the present.")),
    items.length ? h("ol", { class: "events" }, items.slice(0, FIRST_EVENTS)) : h("p", null, "There has been none."),
    items.length > FIRST_EVENTS && h(Fold, { name: "earlier", title: `${figure(items.length - FIRST_EVENTS)} earlier events` }, () => h("ol", { class: "events" }, items.slice(FIRST_EVENTS))));
}

/** Says why the chart can show a crossing where there is no event. */
function heldBack(axis, watch) {
  const periods = watch.statistic.flatMap((value, i) =>
    (value > watch.boundary[i] && watch.states[i] !== "h" && !watch.events.some((event) => event.at === i && event.mark) ? [axis.label(i)] : []));
  return periods.length > 0 && h("p", { class: "aside" },
    `In ${periods.length > 3 ? `${periods.length} ${unitOf(axis)}s` : periods.join(", ")} the statistic was above its boundary, but the event was held back. ${watch.gates}`);
}

function TimeLine({ series, figures }) {
  const { address, go, today } = useContext(Shared);
  const line = useMemo(() => {
    const [from, until] = daysOf(address.stretch, figures.firstDay, today);
    return lineOf(figures, axisOf(figures, [Math.min(until, Math.max(from, figures.firstDay)), until]), today);
  }, [figures, address.stretch, today]);
  // The watch that leads when the series is opened stays chosen, whatever happens next.
  const usual = useRef(series.signals[0]?.watch ?? line.watches.find((each) => each.means.some((mean) => mean != null))?.name);
  const watch = line.watches.find((each) => each.name === (address.watch ?? usual.current)) ?? line.watches[0];
  const marks = WATCHES.flatMap((each) => figures.details[each.name].marks.map((own) => ({ ...own, noun: each.noun }))).sort((a, b) => b.at - a.at);
  return h("div", { id: "time-line" },
    figures.differs && h("p", { class: "aside" }, "These curves do not end where the job’s status does. Either the job has not judged the newest counts yet, or serve has other settings than run. The events are the job’s own."),
    h("div", { class: "bar" }, h("h3", null, "Time line"),
      h("div", { class: "controls" }, h(StretchMenu, { years: yearsOf(figures.firstDay, today) }),
        ABOUT.live && h("a", { class: "button", href: `api/counts.csv?${queryOf({ region: series.region, indicator: series.indicator })}` }, "Counts as CSV"))),
    h(Charts, { line, watch, series, choose: (name) => go({ watch: name }, true) }),
    heldBack(line.axis, watch),
    WATCHES.map((each) => figures.details[each.name].notes.map((note) => h("p", { class: "caution" }, h("b", null, `${capital(each.name)} watch. `), note))),
    line.remarks.length > 0 && h(Fold, { name: "remarks", title: `${figure(line.remarks.length)} ${unitOf(line.axis)}${line.remarks.length > 1 ? "s" : ""} with a remark` }, () =>
      h("ol", { class: "events" }, line.remarks.toReversed().map((remark) =>
        h("li", null, h("b", null, line.axis.label(remark.at), " ", h("small", null, `Reported: ${figure(line.cases[remark.at])}`)), h("span", null, remark.text))))),
    h(Fold, { name: "figures", title: `Figures for each ${unitOf(line.axis)}` }, () => h(FiguresTable, { line, watch, series })),
    marks.length > 0 && h(Fold, { name: "marks", title: "The backtest’s verdicts" }, () =>
      h("ol", { class: "events" }, marks.map((own) => h("li", null, h("b", null, `${capital(own.noun)}: ${own.verdict}`), h("span", null, own.text))))));
}

function Detail({ series }) {
  const { address } = useContext(Shared);
  const [figures] = useAnswer("page/figures", { region: series.region, indicator: series.indicator }, series.stamp);
  return h("section", { id: "detail", "aria-busy": !figures },
    h("h2", { class: "headline" }, h(Name, null, series.label)),
    h("p", { class: "kin" }, badges(series.attention),
      series.parent && ["Part of ", h("a", { href: seriesHref(address, series.parent) }, h(Name, null, series.parent.label)), ". "],
      series.isArea && h("a", { href: hrefOf({ view: "series", within: series.region, indicator: series.indicator, ...lasting(address) }) }, "Its members")),
    h("p", { class: "state" }, series.summary),
    h(SignalSentences, { signals: series.signals }),
    figures?.cases ? h(TimeLine, { series, figures }) : figures && h("p", null, "Its counts have not been read yet."),
    (series.reviews.length > 0 || (ABOUT.live && series.signals.length > 0)) && h("div", { id: "reviews" }, h("h3", null, "Reviews"), h(ReviewForm, { series }), h(ReviewHistory, { reviews: series.reviews })),
    figures?.events && h(Events, { events: figures.events }));
}

/** The one series that the address names. If it names only a region, and that has several, their list. */
function RegionView() {
  const { address } = useContext(Shared);
  const [answer, stale] = useAnswer("page/series", { region: address.region, indicator: address.indicator, limit: 2 });
  if (!answer || (stale && answer.series[0]?.region !== address.region)) return h("section", { "aria-busy": true });
  if (answer.total === 0) return h("section", null, h("h2", { class: "headline" }, "There is no series ", h(Name, null, address.region)));
  return answer.total > 1 ? h(SeriesView) : h(Detail, { key: keyOf(answer.series[0]), series: answer.series[0] });
}
