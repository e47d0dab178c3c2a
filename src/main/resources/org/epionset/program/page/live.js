// The live page: it asks the server again every few seconds, and redraws what has changed.

const REFRESH_MS = 2000;
const PAGE_ROWS = 50;
const FILTERS = { new: "new this week", ...reasonsBy("phrase") };

const one = (selector) => document.querySelector(selector);
const view = { attention: null, indicator: null, region: null, search: null, offset: 0 };
let rows = new Map();
let turn = 0;
let timer = 0;
let colourMap = null;

const filterButtons = [...Object.entries(FILTERS), [null, "in all"]].map(([reason, words]) => {
  const button = html("button", { type: "button", "data-reason": reason ?? "all" }, html("strong"), ` ${words}`);
  button.addEventListener("click", () => choose({ attention: reason }));
  return [reason, button];
});

/** Any choice but a page leaves the one series that a link has opened. */
function choose(change) {
  Object.assign(view, { offset: 0, region: null }, change);
  if (view.region == null && location.hash) history.replaceState(null, "", location.pathname);
  refresh();
}

function followLink() {
  const link = new URLSearchParams(location.hash.slice(1));
  one(".search").value = "";
  choose({ attention: null, search: null, region: link.get("region"), indicator: link.get("indicator") });
}

function headline({ series, attention }) {
  const alarms = Object.keys(REASONS).filter((reason) => isSignal(reason) && attention[reason]).map((reason) => `${figure(attention[reason])} ${FILTERS[reason]}`);
  if (alarms.length) return `Of ${figure(series)} series, ${new Intl.ListFormat("en-GB").format(alarms)}`;
  if (!series) return "No series to show";
  return attention.silent || attention.unwatched ? "No alarm stands, but not every series can be judged" : "No alarm stands";
}

function showSummary(summary) {
  if (!changed(one("#attention"), [summary, view])) return;
  const scope = [view.indicator, view.search && `“${view.search}”`].filter(Boolean).join(", ");
  one("#attention .headline").textContent = (scope ? `${scope}: ` : "") + headline(summary);
  one("#extent").textContent = summary.lastReport ? ` · counts up to ${day(summary.lastReport)}` : "";
  for (const [reason, button] of filterButtons) {
    const count = reason ? summary.attention[reason] : summary.series;
    button.firstChild.textContent = figure(count);
    button.classList.toggle("none", count === 0);
    button.ariaPressed = reason === view.attention && view.region == null;
  }
  const select = one("#indicator");
  if (changed(select, summary.indicators)) {
    select.replaceChildren(html("option", {}, "All indicators"), ...summary.indicators.map((name) => html("option", { value: name }, name || "(none)")));
  }
  select.selectedIndex = summary.indicators.indexOf(view.indicator) + 1;
  select.hidden = summary.indicators.length < 2;
}

function showWarnings(warnings) {
  if (changed(one("#warnings"), warnings)) one("#warnings").replaceChildren(...warnings.map((text) => html("p", { class: "caution" }, text)));
}

/** Returns whether a link has just opened a series. */
async function showSeries({ series, total }) {
  const list = one("#series .rows");
  const before = rows;
  rows = new Map(series.map(({ region, indicator }) => {
    const name = JSON.stringify([region, indicator]);
    return [name, before.get(name) ?? liveRow({ region, indicator })];
  }));
  const nodes = [...rows.values()];
  for (const [name, node] of before) if (!rows.has(name)) node.remove();
  nodes.forEach((node, i) => list.children[i] === node || list.insertBefore(node, list.children[i]));
  const linked = changed(list, view.region) && view.region != null;
  if (linked) nodes.forEach((node) => (node.open = true));
  one("#series h2").textContent = view.region ?? (view.attention ? capital(FILTERS[view.attention]) : "All series, the most urgent first");
  one(".shown").textContent = total ? `Showing ${figure(view.offset + 1)} to ${figure(view.offset + series.length)} of ${figure(total)}.` : "No series matches.";
  one("#previous").hidden = view.offset === 0;
  one("#next").hidden = view.offset + PAGE_ROWS >= total;
  for (const link of document.querySelectorAll("[data-download]")) link.href = `${link.dataset.download}?${queryOf({ ...view, offset: null })}`;
  one("#series").ariaBusy = "false";
  await Promise.all(nodes.map((node, i) => node.update(series[i])));
  return linked;
}

function showRejected({ rejected, total }) {
  if (!changed(one("#rejected"), rejected)) return;
  one("#rejected small").textContent = total ? `the last on ${MOMENT.format(new Date(rejected[0].rejectedAt))}` : "none";
  one("#rejected tbody").replaceChildren(...rejected.map((record) =>
    html("tr", {},
      html("td", {}, MOMENT.format(new Date(record.rejectedAt))),
      html("td", {}, record.reason),
      html("td", {}, html("small", {}, `${record.topic}, partition ${record.partition}, offset ${record.offset}`), html("code", {}, record.value)))));
}

/** The shapes are matched anew when a series comes or goes, and coloured anew after any change. */
async function showMap(summary) {
  const container = one("#live-map .map");
  if (!container || view.search != null) return;
  const shapesFor = `${summary.series} ${view.indicator}`;
  if (container.shapesFor !== shapesFor) {
    colourMap = drawMap(container, await ask("page/shapes"), (region) => (location.hash = queryOf({ region, indicator: view.indicator })));
    container.shapesFor = shapesFor;
  }
  const coloursFor = `${shapesFor} ${summary.revision}`;
  if (container.coloursFor !== coloursFor) {
    colourMap((await ask("page/colours", { indicator: view.indicator })).series);
    container.coloursFor = coloursFor;
  }
}

async function refresh() {
  const mine = ++turn;
  clearTimeout(timer);
  try {
    const [summary, page, rejected] = await Promise.all([
      ask("api/summary", { indicator: view.indicator, search: view.search }),
      ask("api/series", { ...view, limit: PAGE_ROWS }),
      ask("api/rejected", { limit: PAGE_ROWS }),
    ]);
    if (mine !== turn) return;
    if (view.offset > 0 && !page.series.length) return choose({});
    showWarnings(summary.warnings);
    showSummary(summary);
    showRejected(rejected);
    const [linked] = await Promise.all([showSeries(page), showMap(summary)]);
    if (linked && one("#live-map")) one("#series").scrollIntoView();
  } catch (failure) {
    showWarnings([`This page is not up to date: its server does not answer (${failure.message}).`]);
  }
  if (mine === turn) timer = setTimeout(refresh, REFRESH_MS);
}

one(".filters").append(...filterButtons.map(([, button]) => button));
one(".search").addEventListener("input", (event) => choose({ search: event.target.value.trim() || null }));
one("#indicator").addEventListener("change", ({ target }) => choose({ indicator: target.selectedIndex ? target.value : null }));
for (const [id, step] of [["#previous", -PAGE_ROWS], ["#next", PAGE_ROWS]]) {
  one(id).addEventListener("click", () => {
    choose({ offset: view.offset + step });
    one("#series").scrollIntoView();
  });
}
addEventListener("hashchange", followLink);
followLink();
