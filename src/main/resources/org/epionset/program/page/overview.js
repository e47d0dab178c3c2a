// A list of series with its controls, for any watch. A detail is drawn when first shown.

const FIRST_ROWS = 50;
const ROWS_OPEN_UNASKED = 2;
const CAN_UNPACK = typeof DecompressionStream === "function";

const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const byName = ((collator) => (a, b) => collator.compare(a.name, b.name))(new Intl.Collator("en", { numeric: true }));

/** The JSON that an element carries. */
function inflate(element) {
  const bytes = Uint8Array.from(atob(element.dataset.figures), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

const unpack = async (element, watch) => prepared(await inflate(element), watch);

/** An axis with its series, ready to draw. The layout supplies what differs between a time line and seasons. */
function prepared(axis, watch) {
  Object.assign(axis, { watch, divisions: divisions(axis) });
  for (const series of axis.series) {
    series.searchable = plain(series.name);
    for (const event of series.events) event.mark = { [axis.words.opens]: "opens", [axis.words.closes]: watch.closingMark }[event.kind];
    watch.prepare(axis, series);
  }
  return axis;
}

/** Brings a section's controls to life, and returns the function that shows an axis in it. */
function overview(section) {
  const part = (name) => section.querySelector(`.${name}`);
  const open = new Set();
  let axis = null;
  let limit = FIRST_ROWS;
  let listed = [];

  const allOpen = () => listed.length > 0 && listed.every((series) => open.has(series.name));
  const labelUnfold = () => (part("unfold").textContent = allOpen() ? "Close all" : "Open all");

  function row(series) {
    const node = html("details", { class: "row" },
      html("summary", { class: "columns" },
        html("span", { class: "name" }, html("bdi", {}, series.name)),
        axis.watch.strip(axis, series),
        html("span", { class: "outcome" }, axis.watch.outcome(axis, series))));
    const draw = () => node.open && node.childElementCount === 1 && node.append(detail(axis, series));
    node.addEventListener("toggle", () => {
      if (!node.isConnected) return;
      open[node.open ? "add" : "delete"](series.name);
      draw();
      labelUnfold();
    });
    node.open = open.has(series.name);
    draw();
    return node;
  }

  function list(most = limit) {
    if (!axis) return;
    const wanted = plain(part("search").value.trim());
    const found = axis.series.filter((series) => series.searchable.includes(wanted)).sort(axis.watch.orders[part("order").value]);
    listed = found.slice(0, most);
    part("rows").replaceChildren(html("div", {}, listed.map(row)));
    const total = axis.series.length;
    part("shown").textContent = found.length
      ? `Showing ${figure(listed.length)} of ${figure(total)} ${total === 1 ? WORDS.one : WORDS.many}.`
      : `No ${WORDS.one} has such a name.`;
    part("more").hidden = listed.length === found.length;
    part("more").textContent = `Show all ${figure(found.length)}`;
    labelUnfold();
  }

  part("search").addEventListener("input", () => list());
  part("order").addEventListener("change", () => list());
  part("more").addEventListener("click", () => {
    const before = listed.length;
    limit = Infinity;
    list();
    section.querySelectorAll(".row > summary")[before].focus();
  });
  part("unfold").addEventListener("click", () => {
    if (allOpen()) open.clear();
    else listed.forEach((series) => open.add(series.name));
    list();
  });
  // Paper cannot be unfolded, so it gets every row.
  addEventListener("beforeprint", () => part("more").hidden || list(Infinity));
  addEventListener("afterprint", () => listed.length > limit && list());

  return (next) => {
    if (!axis && next.series.length <= ROWS_OPEN_UNASKED) next.series.forEach((series) => open.add(series.name));
    axis = next;
    section.classList.toggle("daily", axis.days === 1);
    section.classList.toggle("dense", axis.labels.length * axis.days > 5 * 365);
    part("key").replaceChildren(...[axis.watch.legend(axis)].flat(2).filter(Boolean));
    part("axis").replaceChildren(
      html("small", { class: "wide" }, "Select a name for its charts"),
      timeAxis(axis),
      html("small", { class: "wide" }, axis.watch.outcomeHeading));
    list();
    section.ariaBusy = "false";
  };
}

/** Those of the codes that occur in any series. */
const occurring = (axis, codes) => [...codes].filter((code) => axis.series.some((series) => series.states.includes(code)));

if (CAN_UNPACK) {
  document.getElementById("no-script").hidden = true;
  for (const control of document.querySelectorAll(".needs-script")) control.hidden = false;
  let folded = [];
  addEventListener("beforeprint", () => {
    folded = [...document.querySelectorAll("details.caution:not([open])")];
    folded.forEach((caution) => (caution.open = true));
  });
  addEventListener("afterprint", () => folded.forEach((caution) => (caution.open = false)));
}
