// Shows a statement on hover, focus or tap, with the Tippy that Quarto ships.
{
  /** @typedef {{show(): void, hide(): void, state: {isShown: boolean}}} Tip */
  /** @typedef {((link: Element, options: object) => Tip) & {hideAll(options?: object): void}} Tippy */
  const { tippy } = /** @type {{tippy: Tippy}} */ (/** @type {unknown} */ (window));

  for (const link of document.querySelectorAll("a[data-statement]")) {
    const template = document.getElementById(link.getAttribute("data-statement") ?? "");
    if (!(template instanceof HTMLTemplateElement)) continue;
    const tip = tippy(link, {
      theme: "gppm",
      allowHTML: true,
      content: template.innerHTML,
      arrow: false,
      interactive: true,
      aria: { content: "describedby", expanded: false },
      appendTo: document.body,
      maxWidth: "min(32rem, 100vw - 16px)",
      placement: "bottom",
      offset: [0, 4],
      delay: [150, 80],
      duration: 100,
      hideOnClick: false,
      onShow: () => tippy.hideAll({ exclude: link, duration: 0 }),
      onClickOutside: () => tip.hide(),
    });

    // A finger cannot hover, so its first tap shows the statement and its second follows the link.
    let isFirstTap = false;
    link.addEventListener("pointerdown", (event) => {
      isFirstTap = /** @type {PointerEvent} */ (event).pointerType === "touch" && !tip.state.isShown;
    });
    link.addEventListener("click", (event) => {
      if (isFirstTap) event.preventDefault();
      if (isFirstTap) tip.show();
      isFirstTap = false;
    });
  }
  addEventListener("keydown", (event) => event.key === "Escape" && tippy.hideAll());
  addEventListener("hashchange", () => tippy.hideAll());
}
