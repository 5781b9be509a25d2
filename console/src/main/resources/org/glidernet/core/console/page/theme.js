// Light or dark: as the system has it, until the user picks the other.
import { byId, h } from "./dom.js";

const KEY = "ogn-core-theme";
const root = document.documentElement;
const systemDark = matchMedia("(prefers-color-scheme: dark)");
const listeners = new Set();

/** Returns the function that removes the listener. */
export function onThemeChange(listener) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** What the style sheet's colours come to now, for a canvas. */
export function colours(names) {
  const probe = document.body.appendChild(h("span", { hidden: "" }));
  const entries = names.map((name) => {
    probe.style.color = `var(--${name})`;
    return [name, getComputedStyle(probe).color];
  });
  probe.remove();
  return Object.fromEntries(entries);
}

function withStorage(action) {
  try {
    return action(localStorage);
  } catch {
    // The browser forbids storage, so the choice lasts only as long as the page.
    return null;
  }
}

function apply(choice) {
  root.dataset.theme = choice || "";
  listeners.forEach((listener) => listener());
}

export function startTheme() {
  apply(withStorage((storage) => storage.getItem(KEY)));
  systemDark.addEventListener("change", () => apply(root.dataset.theme));
  byId("theme").addEventListener("click", () => {
    const system = systemDark.matches ? "dark" : "light";
    const other = (root.dataset.theme || system) === "dark" ? "light" : "dark";
    const choice = other === system ? "" : other;
    withStorage((storage) => storage.setItem(KEY, choice));
    apply(choice);
  });
}
