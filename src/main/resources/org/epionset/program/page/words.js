// What the server says of itself, and how figures, days and names are written.

const { h, render, Fragment, createContext } = preact;
const { useState, useEffect, useLayoutEffect, useMemo, useRef, useContext } = preactHooks;

const ABOUT = JSON.parse(document.body.dataset.about);
const WATCHES = ABOUT.watches;
const REASONS = Object.fromEntries(ABOUT.reasons.map((reason) => [reason.word, reason]));
const DAY_MS = 86400000;
const ENDLESS = 1e30;

const capital = (text) => text[0].toUpperCase() + text.slice(1);
const kindWords = (kind) => (kind === "RETRACTED" ? "retraction" : kind.toLowerCase().replaceAll("_", " "));
const watchNamed = (name) => WATCHES.find((watch) => watch.name === name);

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const SMALL = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
function figure(value) {
  if (value == null) return "–";
  if (value >= ENDLESS) return "over 1e30";
  const size = Math.abs(value);
  if (size >= 1e12 || (size > 0 && size < 1e-4)) return value.toExponential(2).replace("+", "");
  return (size >= 100 ? WHOLE : SMALL).format(value);
}

/** Cases per 100,000 people. Null for a series of rates, and where the population is unknown. */
const perPeople = (cases, population, all) =>
  cases == null || !population || all.some((value) => value % 1) ? null : figure(Number(((1e5 * cases) / population).toPrecision(3)));

const DATE = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", year: "numeric", timeZone: "UTC" });
const MOMENT = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });
const epochDay = (text) => Date.parse(text) / DAY_MS;
const dayWords = (day) => DATE.format(day * DAY_MS);

/** 2025-W03 or 2025-01-19. An ISO week and an MMWR week both belong to the year of their fourth day. */
function periodLabel(lastDay, days) {
  const middle = new Date((days > 1 ? lastDay - 3 : lastDay) * DAY_MS);
  if (days === 1) return middle.toISOString().slice(0, 10);
  const week = Math.floor((middle - Date.UTC(middle.getUTCFullYear(), 0, 1)) / (7 * DAY_MS)) + 1;
  return `${middle.getUTCFullYear()}-W${String(week).padStart(2, "0")}`;
}

// These letters do not fall apart into a plain one and an accent. Names.java has the same list.
const PLAIN_LETTERS = { ß: "ss", ł: "l", ø: "o", đ: "d", ð: "d", þ: "th", æ: "ae", œ: "oe", ı: "i" };
const plain = (text) => [...text.toLowerCase().normalize("NFD").replace(/[^\p{L}\p{N}]/gu, "")].map((letter) => PLAIN_LETTERS[letter] ?? letter).join("");

/** Users' text enters the page as text only, and keeps its own direction. */
const Name = ({ children }) => h("bdi", null, children);
