// One series on the live page: its row, and under it each watch's charts and its records.

const BADGES = { new: "New", ...ATTENTION };
const eventWords = (kind) => (kind === "RETRACTED" ? "Retraction" : capital(kindWords(kind)));
const FIRST_RECORDS = 8;
const MOMENT = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

const day = (text) => DATE.format(new Date(text));
const queryOf = (parameters) => new URLSearchParams(Object.entries(parameters).filter(([, value]) => value != null));

async function ask(route, parameters = {}) {
  // An address that is opened with a login in it may not be fetched.
  const response = await fetch(new URL(`${route}?${queryOf(parameters)}`, location.origin + location.pathname), { signal: AbortSignal.timeout(20000) });
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.json();
}

/** Whether the value differs from the last one that the node was given. */
function changed(node, value) {
  const text = JSON.stringify(value);
  const differs = node.shows !== text;
  node.shows = text;
  return differs;
}

function sparkline({ recentCases, attention }) {
  const height = 26;
  const highest = Math.max(0, ...recentCases) || 1;
  const first = Math.max(0, 52 - recentCases.length);
  const d = recentCases.map((count, i) => (count == null ? "" : `M${first + i} ${height}v${-Math.max(0.7, (height * count) / highest)}h0.8V${height}Z`)).join("");
  return svg("svg", { class: "spark", viewBox: `0 0 52 ${height}`, preserveAspectRatio: "none", height, "aria-hidden": true },
    svg("path", { d, class: attention.some(isSignal) ? "wave" : "count" }));
}

/** What a series without a present event is doing. */
function stateSentence({ attention, summary, lastReport }) {
  if (attention.includes("silent")) return `Its latest count is overdue or missing. The last report was for ${day(lastReport)}.`;
  if (attention.includes("unwatched")) return "No alarm can be raised, since it has no plan. Run calibrate.";
  return summary;
}

function summaryOf(series) {
  const { region, name, population, denominator, indicator, attention, event, cases, estimatedCases, date, lastReport, intensity, recentCases } = series;
  const judged = date === lastReport;
  const rate = perPeople(judged ? estimatedCases ?? cases : recentCases.at(-1), population, recentCases, denominator);
  const badge = (reason) => BADGES[reason] + (reason === "epidemic" && intensity ? `, ${intensity.toLowerCase().replace("_", " ")}` : "");
  return [
    html("span", { class: "name" }, html("bdi", {}, name || region), name && html("small", {}, " ", html("bdi", {}, `[${region}]`)), indicator && html("small", {}, " ", html("bdi", {}, indicator))),
    html("span", { class: "news" },
      attention.map((reason) => html("b", { class: `badge ${reason}` }, badge(reason))),
      event ? [html("b", {}, `${eventWords(event.event)}: `), event.message] : stateSentence(series)),
    html("span", { class: "latest" }, sparkline(series),
      html("span", {}, html("b", {}, figure(judged ? cases : recentCases.at(-1))), judged && estimatedCases != null && ` (est. ${figure(Math.round(estimatedCases))})`, rate && html("small", {}, `${rate} per 100,000`), html("small", {}, day(lastReport)))),
  ];
}

/** One watch's charts under a menu of [name, axis] pairs. The choice outlives an update. */
function watchPart(title, choices, chosen, usual) {
  const select = html("select", { "aria-label": `Time shown for the ${title.toLowerCase()}` }, choices.map(([name]) => html("option", {}, name)));
  const body = html("div");
  select.value = [chosen[title], usual, choices[0][0]].find((name) => choices.some(([each]) => each === name));
  const draw = () => {
    const axis = choices[select.selectedIndex][1]();
    const [series] = axis.series;
    body.className = axis.days === 1 ? "daily" : "";
    body.replaceChildren(html("div", {}, charts(axis, series), heldBack(axis, series), foldedFigures(axis, series)));
  };
  select.addEventListener("change", () => {
    chosen[title] = select.value;
    draw();
  });
  draw();
  return html("div", { class: "watch" }, html("div", { class: "bar" }, html("h3", {}, title), select), body);
}

/** A part's seasons, the latest first, or the stretches of its time line. */
function choicesOf({ bySeason, panels }) {
  if (bySeason) return panels.toReversed().map((season) => [season.label, () => prepared(season, BY_SEASON)]);
  const whole = prepared(panels[0], TIME_LINE);
  return stretches(whole).map(([name, from, to]) => [from === 0 && to === whole.labels.length ? "All" : name, () => stretchOf(whole, from, to)]);
}

function recordItem({ event, period, message, standing, retracts, announcedAt }) {
  const withdrawn = !standing && !retracts;
  return html("li", { "data-kind": event, class: withdrawn ? "withdrawn" : "" },
    html("b", {}, `${eventWords(event)}${withdrawn ? " (retracted)" : ""} `, html("small", {}, period)),
    html("span", {}, html(withdrawn ? "s" : "span", {}, message), html("small", {}, `Announced ${MOMENT.format(new Date(announcedAt))}`)));
}

function liveDetail(identity, { parts = [], differs }, events, chosen) {
  const earlier = html("details", { class: "figures" }, html("summary", {}, `${figure(events.length - FIRST_RECORDS)} earlier records`),
    html("ol", { class: "events" }, events.slice(FIRST_RECORDS).map(recordItem)));
  return html("div", { class: "detail" },
    differs && html("p", { class: "caution" }, "These curves do not end where the job’s status does. Either the job has not judged the newest counts yet, or serve has other settings than run. The events are the job’s own."),
    parts.map((part) => watchPart(part.title, choicesOf(part), chosen, "Last 12 months")),
    !parts.length && html("p", {}, "No watch has judged this series."),
    html("div", { class: "bar" }, html("h3", {}, "Events, the latest first"), html("a", { href: `api/counts.csv?${queryOf(identity)}` }, "Counts as CSV")),
    events.length ? html("ol", { class: "events" }, events.slice(0, FIRST_RECORDS).map(recordItem)) : html("p", {}, "There has been none."),
    events.length > FIRST_RECORDS && earlier);
}

/** A row that keeps its place, its focus and its menus while its content is updated. */
function liveRow(identity) {
  const summary = html("summary");
  const holder = html("div");
  const node = html("details", { class: "row" }, summary, holder);
  const chosen = {};
  async function load() {
    if (!node.open) return;
    const [figures, { events }] = await Promise.all([ask("page/figures", identity), ask("api/events", identity)]);
    if (changed(holder, [figures, events])) holder.replaceChildren(liveDetail(identity, figures, events, chosen));
  }
  // A failure shows as the page's warning, and the next update tries again.
  node.addEventListener("toggle", () => load().catch(() => {}));
  node.update = (series) => {
    if (changed(summary, series)) summary.replaceChildren(...summaryOf(series));
    return load();
  };
  return node;
}
