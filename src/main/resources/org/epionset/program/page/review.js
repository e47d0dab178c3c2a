// What people have said of a series' signals, and the form with which a reviewer adds to it.

const VERDICTS = ["REAL", "NOT_REAL", "DATA_ERROR"];

/** The newest first. One click reviews several signals, and is shown once. */
function ReviewHistory({ reviews }) {
  const clicks = [];
  for (const review of reviews) {
    const last = clicks[0];
    const signal = `${watchNamed(review.watch)?.noun ?? review.watch} of ${dayWords(epochDay(review.opened))}`;
    const same = last && ["reviewer", "action", "comment"].every((field) => last[field] === review[field]) && !last.signals.includes(signal);
    if (same) last.signals.push(signal);
    else clicks.unshift({ ...review, signals: [signal] });
  }
  return clicks.length > 0 && h("ol", { class: "events reviews" }, clicks.map((click) =>
    h("li", { key: click.id },
      h("b", null, ABOUT.actions[click.action], " ", h("small", null, h(Name, null, click.reviewer), `, ${MOMENT.format(new Date(click.at))}`)),
      h("span", null, h("span", { class: "comment", dir: "auto" }, click.comment), h("small", null, `On the ${click.signals.join(" and the ")}`)))));
}

function ReviewForm({ series }) {
  const { summary, address, refresh } = useContext(Shared);
  const [comment, setComment] = useState("");
  const [outcome, setOutcome] = useState({});
  const [leftOut, setLeftOut] = useState([]);
  if (!ABOUT.live || address.date || !series.signals.length) return null;
  if (!summary.reviewer) {
    return h("p", { class: "aside needs-login" }, summary.takesReviews ? [h("a", { href: "login" }, "Log in"), " to review."] : "Reviews are off. The setting serve.reviewers turns them on.");
  }
  const chosen = series.signals.map(({ signal }) => signal).filter((id) => !leftOut.includes(id));
  const send = async (action) => {
    if (outcome.sending) return;
    if (!chosen.length) return setOutcome({ failed: "Choose a signal first." });
    setOutcome({ sending: true });
    try {
      await askServer("api/reviews", {}, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify({ signal: chosen, action, comment }) });
      setComment("");
      setOutcome({ saved: `Saved: ${ABOUT.actions[action].toLowerCase()}.` });
      refresh();
    } catch (failure) {
      setOutcome({ failed: `Not confirmed: ${failure.message}.` });
    }
  };
  const button = (action, words) => h("button", { type: "button", "data-action": action, class: VERDICTS.includes(action) ? "verdict" : "", onClick: () => send(action) }, words);
  const toggle = (id) => setLeftOut(leftOut.includes(id) ? leftOut.filter((each) => each !== id) : [...leftOut, id]);
  return h("div", { class: "review", role: "group", "aria-label": `Review of ${series.label}` },
    series.signals.length > 1 && h("div", { class: "controls" }, series.signals.map(({ signal, watch }) =>
      h("label", { key: signal }, h("input", { type: "checkbox", checked: chosen.includes(signal), onChange: () => toggle(signal) }), ` The ${watchNamed(watch).noun}`))),
    h("textarea", { rows: 2, maxlength: ABOUT.longestComment, placeholder: "A comment, if you have one", "aria-label": "Comment", value: comment, onInput: (event) => setComment(event.target.value) }),
    h("div", { class: "controls" },
      VERDICTS.map((action) => button(action, ABOUT.actions[action])), button("TAKE_UP", "Take it up"), button("COMMENT", "Only comment"),
      h("span", { role: "status", class: outcome.failed ? "failed" : "aside" }, outcome.failed ?? outcome.saved)));
}

/** The share of each watch's signals that proved real. */
function Verdicts({ verdicts }) {
  const shares = WATCHES.filter((watch) => verdicts[watch.name]).map((watch) => {
    const { real, notReal, dataErrors } = verdicts[watch.name];
    const all = real + notReal + dataErrors;
    return `${watch.noun}s ${figure(real)} of ${figure(all)} (${Math.round((100 * real) / all)}%)`;
  });
  return shares.length > 0 && h("p", { class: "aside verdicts" }, `Of the signals with a verdict, these proved real: ${shares.join(", ")}. `, h("a", { href: "api/reviews.csv" }, "All reviews as CSV"));
}
