// The frame of every view. The live page asks its server again every few seconds.

const REFRESH_MS = 2000;
const MOST_REJECTED = 200;
// These two are plain HTML from the server, so they can be read without a script.
const STATIC_VIEWS = ["backtest", "method"];

function RejectedView() {
  const [answer, stale] = useAnswer("api/rejected", {});
  return h("section", { id: "rejected", "aria-busy": stale },
    h("h2", { class: "headline" }, answer?.total ? "Rejected records, the latest first" : "No record has been rejected"),
    answer?.total > 0 && h("ol", { class: "events" }, answer.rejected.map((record) =>
      h("li", null, h("b", null, MOMENT.format(new Date(record.rejectedAt)), " ", h("small", null, `${record.topic}, partition ${record.partition}, offset ${record.offset}`)),
        h("span", null, record.reason, h("code", null, record.value))))));
}

/** The summary of the series that the address chooses, and a turn that rises with each answer. */
function useSummary(address) {
  const question = { ...scopeOf(address), region: address.region, date: ABOUT.live ? address.date : null };
  const [state, setState] = useState({ turn: 0 });
  const [round, setRound] = useState(0);
  useEffect(() => {
    let wanted = true;
    let timer;
    ask("api/summary", question)
      .then((summary) => ({ summary, failure: null }), (failure) => ({ failure }))
      .then((news) => {
        if (!wanted) return;
        setState((old) => ({ ...old, ...news, turn: old.turn + (ABOUT.live && !news.failure ? 1 : 0) }));
        // A look back is costly, and does not change by the second.
        if (ABOUT.live && (!address.date || news.failure)) timer = setTimeout(() => setRound(round + 1), REFRESH_MS);
      });
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [queryOf(question), round]);
  return { ...state, refresh: () => setRound((old) => old + 1), fail: (failure) => setState((old) => ({ ...old, failure })) };
}

function Header({ address, summary, view }) {
  const kept = { ...(address.region == null && { indicator: address.indicator }), ...lasting(address) };
  const tab = (name, words) => h("a", { href: hrefOf({ view: name, ...kept }), "data-view": name, "aria-current": name === view ? "page" : null }, words);
  const filter = { ...scopeOf(address), region: address.region, attention: address.attention };
  const matching = address.attention ? summary?.attention[address.attention] : summary?.series;
  const download = (route, words, parameters) => matching > 0 && h("a", { href: `${route}?${queryOf(parameters)}` }, words);
  const rejected = summary?.rejected;
  return h("header", null,
    h("div", null, h("h1", null, ABOUT.live ? "EpiOnset" : "Early-warning report"),
      h("p", null, h(Name, null, ABOUT.source), summary?.lastReport && ` · counts up to ${dayWords(epochDay(summary.lastReport))}`, summary?.reviewer && [" · reviewing as ", h(Name, null, summary.reviewer)])),
    h("nav", { "aria-label": "Views" }, tab("signals", "Signals"), tab("series", "Series"), ABOUT.hasBacktest && tab("backtest", "Backtest"),
      ABOUT.live && tab("rejected", ["Rejected", rejected > 0 && [" ", h("b", { class: "badge outbreak" }, rejected + (rejected >= MOST_REJECTED ? "+" : ""))]]), tab("method", "Method")),
    ABOUT.live && h("nav", { class: "downloads", "aria-label": "Downloads" },
      download("bulletin.html", "Bulletin", { ...scopeOf(address), date: address.date }), download("report.html", "Report", { ...filter, date: address.date }),
      view === "signals" ? download("api/signals.csv", "CSV", { ...scopeOf(address), date: address.date }) : download("api/series.csv", "CSV", filter),
      view !== "signals" && download("api/events.csv", "Events as CSV", filter),
      summary?.takesReviews && !summary.reviewer && h("a", { href: "login" }, "Log in")));
}

function App() {
  const [address, go] = useAddress();
  const { summary, turn, failure, refresh, fail } = useSummary(address);
  const views = { signals: SignalsView, series: SeriesView, region: RegionView, ...(ABOUT.live && { rejected: RejectedView }) };
  const asked = address.view ?? (address.region != null ? "region" : "signals");
  const view = Object.hasOwn(views, asked) || STATIC_VIEWS.includes(asked) ? asked : "signals";
  useLayoutEffect(() => {
    for (const name of STATIC_VIEWS) document.getElementById(name).hidden = name !== view;
    document.title = `${address.region ?? capital(view)} · ${ABOUT.source}`;
  }, [view, address.region]);
  const warnings = [...summary?.warnings ?? [], failure && `This page is not up to date: ${failure.message}.`].filter(Boolean);
  const today = epochDay(summary?.present ?? "1970-01-01");
  return h(Shared.Provider, { value: { address, go, summary, turn, today, refresh, fail } },
    h(Header, { address, summary, view }),
    h("main", { tabindex: -1, "aria-busy": !summary },
      h("div", { id: "warnings", role: "alert" }, warnings.map((text) => h("p", { class: "caution" }, text))),
      ABOUT.live && address.date && h("p", { class: "caution looking-back" }, `Looking back from ${address.date}, by the counts as they are known today. `, h("a", { href: hrefOf({ ...address, date: null }) }, "Return to the present")),
      summary && Object.hasOwn(views, view) && h(views[view])));
}

// Whatever an update adds above it, the element that has the focus stays where it is on the screen.
preact.options.debounceRendering = (update) => queueMicrotask(() => {
  const focused = document.activeElement;
  const { top, bottom } = focused.getBoundingClientRect();
  update();
  if (focused === document.activeElement && focused.matches("main *") && bottom > 0 && top < innerHeight) scrollBy(0, focused.getBoundingClientRect().top - top);
});

if (typeof DecompressionStream === "function") {
  document.getElementById("no-script").remove();
  // A backtest's page opens on its conclusions, and a report without an open signal on the past.
  if (ABOUT.opensOn && !location.hash) history.replaceState(null, "", hrefOf({ view: ABOUT.opensOn }));
  render(h(App), document.getElementById("app"));
}
