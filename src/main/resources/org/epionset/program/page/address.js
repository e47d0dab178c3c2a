// Every view has an address. All that chooses what is shown stands after the # as parameters.

const queryOf = (parameters) => String(new URLSearchParams(Object.entries(parameters).filter(([, value]) => value != null)));
const readAddress = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

/** These choices hold across views. */
const lasting = ({ date, stretch }) => ({ date, stretch });
const hrefOf = (parameters) => `#${queryOf(parameters)}`;
const seriesHref = (address, { region, indicator }) => hrefOf({ region, indicator, ...lasting(address) });

/** The address, and the function that changes some of it. A change is a step in the history unless it replaces the last. */
function useAddress() {
  const [address, setAddress] = useState(readAddress);
  const arrived = useRef(false);
  const visit = (href, replace) => {
    history[replace ? "replaceState" : "pushState"](null, "", href);
    setAddress(readAddress());
  };
  useEffect(() => {
    const follow = (event) => {
      const link = event.target.closest("a[href^='#']");
      if (!link || event.button || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      arrived.current = !link.hasAttribute("data-stay");
      visit(link.getAttribute("href"));
    };
    document.addEventListener("click", follow);
    addEventListener("popstate", () => setAddress(readAddress()));
  }, []);
  // A link leads to the top of its view, as one to another page would. Back returns to the old place.
  useLayoutEffect(() => {
    if (!arrived.current) return;
    arrived.current = false;
    scrollTo(0, 0);
    document.querySelector("main").focus({ preventScroll: true });
  }, [address]);
  return [address, (change, replace) => visit(hrefOf({ ...readAddress(), ...change }), replace)];
}
