// Applies the chosen theme before the first paint, and works the switch. No choice means the system's theme.
"use strict";
{
  const key = "sluice-theme";
  const root = document.documentElement;
  const recall = () => {
    try {
      root.dataset.theme = localStorage.getItem(key) ?? "";
    } catch {} // storage is forbidden
  };
  recall();
  addEventListener("storage", (event) => event.key === key && recall());
  addEventListener("click", ({ target }) => {
    if (!target.closest?.("#theme-switch")) return;
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const next = (root.dataset.theme || system) === "dark" ? "light" : "dark";
    root.dataset.theme = next === system ? "" : next;
    try {
      localStorage.setItem(key, root.dataset.theme);
    } catch {} // the choice lasts as long as the page
  }, true);
}
