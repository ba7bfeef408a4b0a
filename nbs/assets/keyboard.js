// Lets the keyboard scroll whatever is too wide for its place, and unfold the sidebar's sections.
{
  const observer = new ResizeObserver((changes) => {
    for (const { target } of changes) {
      if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
      else target.removeAttribute("tabindex");
    }
  });
  const wide = ".gppm-picture, .katex-display, table, pre, div.sourceCode, .cell-output-display";
  for (const element of document.querySelectorAll(`main :is(${wide})`)) observer.observe(element);

  for (const toggle of document.querySelectorAll("a.sidebar-item-toggle")) {
    if (!(toggle instanceof HTMLElement)) continue;
    toggle.tabIndex = 0;
    toggle.role = "button";
    toggle.ariaLabel = toggle.parentElement?.textContent?.trim() ?? toggle.ariaLabel;
    toggle.onkeydown = (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      toggle.click();
    };
  }
}
