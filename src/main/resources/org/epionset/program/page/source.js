// Where the data come from: the server of a running system, or the report's own file. Both answer the same routes.

const MOST_REMEMBERED = 400;
const PATIENCE_MS = 60000;

// An address that is opened with a login in it may not be fetched.
const urlOf = (route, parameters = {}) => new URL(`${route}?${queryOf(parameters)}`, location.origin + location.pathname);

async function askServer(route, parameters, options = {}) {
  const response = await fetch(urlOf(route, parameters), { signal: AbortSignal.timeout(PATIENCE_MS), ...options });
  const answer = await response.json().catch(() => ({}));
  if (!response.ok) throw new Error(answer.error ?? `HTTP ${response.status}`);
  return answer;
}

let carried = null;

function unpacked() {
  const bytes = Uint8Array.from(atob(document.body.dataset.figures), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

async function askFile(route, { region, indicator, within, search, attention, show, offset = 0, limit = Infinity }) {
  const data = await (carried ??= unpacked());
  const inScope = (each) => (region == null || each.region === region) && (indicator == null || each.indicator === indicator) &&
    (within == null || each.within === within) && each.searchable.includes(plain(search ?? ""));
  const scoped = data.series.filter(inScope);
  const rows = data.rows.filter((row) => [row, ...row.members].some(inScope));
  const page = (name, items) => ({ [name]: items.slice(offset, Number(offset) + limit), total: items.length });
  const counted = (word) => [word, scoped.filter((each) => each.attention.includes(word)).length];
  switch (route) {
    case "api/summary":
      return {
        ...data.summary,
        series: scoped.length,
        attention: Object.fromEntries(Object.keys(data.summary.attention).map(counted)),
        signals: { open: rows.length, new: rows.filter((row) => row.new).length },
        warnings: [],
      };
    case "page/rows": return page("rows", rows.filter((row) => show !== "new" || row.new));
    case "page/series": return page("series", scoped.filter((each) => !attention || each.attention.includes(attention)));
    case "page/colours": return { series: scoped };
    case "page/seasons": return { seasons: data.seasons[indicator] ?? [] };
    case "page/figures": return scoped[0]?.figures ?? {};
    default: return data.map;
  }
}

const ask = ABOUT.live ? askServer : askFile;

/** The address and how to change it, the summary, and a turn that rises whenever there may be news. */
const Shared = createContext(null);

// What was last answered to each question, so that Back shows a view at once.
const answers = new Map();
let questions = 0;

/**
 * The answer to a route, which is asked for again when the stamp changes, or at every turn without one.
 * Until a new question is answered, the last answer stands and is marked as stale. Without a route nothing is asked.
 */
function useAnswer(route, parameters, stamp) {
  const { turn, address, fail } = useContext(Shared);
  const asked = { ...parameters, date: ABOUT.live ? address.date : null };
  const key = `${route}?${queryOf(asked)}`;
  const [, redraw] = useState();
  const shown = useRef();
  useEffect(() => {
    if (!route) return;
    const known = answers.get(key) ?? {};
    answers.delete(key);
    answers.set(key, known);
    if (answers.size > MOST_REMEMBERED) answers.delete(answers.keys().next().value);
    if (known.stamp !== (stamp ?? turn) && !known.pending) {
      known.stamp = stamp ?? turn;
      known.pending = ask(route, asked)
        .then((value) => (known.value = value), (failure) => { known.stamp = null; fail(failure); })
        .finally(() => (known.pending = null));
    }
    known.pending?.then(() => redraw(++questions));
  }, [key, stamp, turn]);
  const value = answers.get(key)?.value;
  shown.current = value ?? shown.current;
  return [shown.current, value === undefined];
}
