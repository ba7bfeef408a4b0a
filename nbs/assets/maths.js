// Sets the formulas that maths.lua has marked. If KaTeX has not come, their plain text stays.
{
  /** @typedef {{render(tex: string, element: Element, options: object): void}} Katex */
  const { katex } = /** @type {{katex?: Katex}} */ (/** @type {unknown} */ (window));
  const tooltips = [...document.querySelectorAll("template")].map((template) => template.content);
  for (const root of [document, ...tooltips]) {
    for (const formula of root.querySelectorAll("[data-tex]")) {
      const options = { displayMode: formula.matches(".display"), throwOnError: false };
      katex?.render(formula.getAttribute("data-tex") ?? "", formula, options);
    }
  }
}
