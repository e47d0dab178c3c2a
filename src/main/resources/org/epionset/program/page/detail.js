// What opens under a row: the charts, the events in words, and the figures as a table.

const VERDICTS = {
  ON_TIME: "on time",
  EARLY: "early",
  LATE: "late",
  MISSED: "missed",
  FALSE_ALARM: "false",
  QUIET: "rightly quiet",
  QUIET_SEASON_ALARM: "alarm in a quiet season",
};

const chance = (percent) => (percent == null ? "–" : percent > 99 ? "over 99%" : percent < 1 ? "under 1%" : `${percent}%`);

/** A period's figures under their headings; null where the series has no such figure. */
function periodFigures(axis, series, i) {
  const running = series.watching[i] in WATCHED;
  return {
    "Count": figure(series.cases[i]),
    "Per 100,000": perPeople(series.cases[i], series.population, series.cases, series.denominator[i]),
    "Denominator": series.denominator[i] == null ? null : figure(series.denominator[i]),
    [axis.words.expected.split(" ")[0]]: series.expected[i] == null ? null : figure(series.expected[i]),
    "Chance of epidemic": series.percent?.[i] != null && !STATES[series.states[i]].unjudged ? chance(series.percent[i]) : null,
    "Watching for": running ? (series.watching[i] === "r" ? kindWords(axis.words.opens) : WATCHED[series.watching[i]]) : null,
    "Statistic": running ? figure(series.statistic[i]) : null,
    "Boundary": running ? figure(series.boundary[i]) : null,
    "Remark": series.remarks.find((remark) => remark.at === i)?.text ?? null,
  };
}

function figuresTable(axis, series) {
  const periods = [...series.states].map((_, i) => periodFigures(axis, series, i));
  const headings = Object.keys(periods[0]).filter((heading) => periods.some((period) => period[heading] != null));
  return html("div", { class: "scroll", tabindex: 0, role: "region", "aria-label": `Figures for ${series.name}` },
    html("table", {},
      html("thead", {}, html("tr", {}, [capital(unit(axis)), "State", ...headings].map((text) => html("th", { scope: "col" }, text)))),
      html("tbody", {}, periods.map((period, i) =>
        html("tr", {},
          html("th", { scope: "row" }, axis.labels[i]),
          html("td", {}, stateWords(axis, series.states[i])),
          headings.map((heading) => html("td", {}, period[heading] ?? "–")))))));
}

/** Both charts, with a cursor that follows the pointer or the arrow keys. */
function charts(axis, series) {
  const readout = html("p", { class: "readout", "aria-live": "polite" },
    `Point at a ${unit(axis)}, or use the arrow keys, for its figures.`);
  const node = html("div", { class: "charts", tabindex: 0, role: "group", "aria-label": `Charts for ${series.name}` },
    countsChart(axis, series),
    series.statistic.some((value) => value != null) && statisticChart(axis, series),
    html("div", { class: "columns", "aria-hidden": true }, timeAxis(axis)),
    readout);
  let at = -1;
  const moveTo = (index) => {
    const next = Math.max(0, Math.min(series.states.length - 1, index));
    if (next === at) return;
    at = next;
    for (const cursor of node.querySelectorAll(".cursor")) fill(cursor, { x: across(axis, at), width: across(axis, 1) }, []);
    const figures = Object.entries(periodFigures(axis, series, at))
      .filter(([heading, value]) => value != null && value !== "–" && heading !== "Watching for")
      .map(([heading, value]) => heading === "Remark" ? ` · ${value}` : ` · ${heading.toLowerCase()} ${value}`);
    readout.replaceChildren(html("b", {}, axis.labels[at]), ` ${stateWords(axis, series.states[at])}`, ...figures);
  };
  for (const plot of node.querySelectorAll(".chart > svg")) {
    const follow = (event) => {
      const box = plot.getBoundingClientRect();
      moveTo(Math.floor(((event.clientX - box.left) / box.width) * axis.labels.length));
    };
    plot.addEventListener("pointermove", follow);
    plot.addEventListener("pointerdown", follow);
  }
  node.addEventListener("keydown", (event) => {
    const index = { ArrowLeft: at - 1, ArrowRight: at + 1, PageUp: at - 91 / axis.days, PageDown: at + 91 / axis.days, Home: 0, End: Infinity }[event.key];
    if (index == null || event.altKey || event.metaKey) return;
    event.preventDefault();
    moveTo(index);
  });
  return node;
}

const eventItem = (axis, event) =>
  html("li", { "data-kind": event.kind },
    html("b", {}, axis.watch.eventTitle(event), " ", html("small", {}, when(axis, event.at))), html("span", {}, event.text));

/** Says why the chart can show a crossing where there is no event. */
function heldBack(axis, series) {
  const periods = axis.labels.filter((_, i) =>
    series.watching[i] in WATCHED && series.states[i] !== "h" && series.statistic[i] > series.boundary[i] &&
    !series.events.some((event) => event.at === i && event.mark));
  if (!periods.length) return null;
  const named = periods.length > 3 ? `${periods.length} ${unit(axis)}s` : periods.join(", ");
  return html("p", { class: "aside" },
    `In ${named} the statistic was above its boundary, but the event was held back. ${axis.words.gates}`);
}

function foldedFigures(axis, series) {
  const figures = html("details", { class: "figures" }, html("summary", {}, `Figures for each ${unit(axis)}`));
  figures.addEventListener("toggle", () => figures.append(figuresTable(axis, series)), { once: true });
  return figures;
}

function detail(axis, series) {
  const counted = series.cases.some((count) => count != null);
  return html("div", { class: "detail" },
    series.refusals.map((reason) => html("p", { class: "caution" }, html("b", {}, "Not monitored: "), `${reason}.`)),
    series.warnings.map((warning) => html("p", { class: "caution" }, html("b", {}, "Warning: "), `${warning}.`)),
    counted ? charts(axis, series) : html("p", {}, "There is no count for this time."),
    /q/.test(series.states) && !/[wh]/.test(series.states) && !series.events.length && html("p", {}, `No alarm was raised in the ${unit(axis)}s with data.`),
    html("ol", { class: "events" },
      axis.watch.listed(series.events).map((event) => eventItem(axis, event)),
      axis.watch.backtestItems(axis, series)),
    heldBack(axis, series),
    counted && foldedFigures(axis, series));
}
