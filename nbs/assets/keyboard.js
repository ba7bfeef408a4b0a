// Lets the keyboard reach whatever is too wide for its place, and so scroll it.
{
  const observer = new ResizeObserver((changes) => {
    for (const { target } of changes) {
      if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
      else target.removeAttribute("tabindex");
    }
  });
  const wide = ".gppm-picture, .katex-display, table, pre, div.sourceCode, .cell-output-display";
  for (const element of document.querySelectorAll(`main :is(${wide})`)) observer.observe(element);
}
