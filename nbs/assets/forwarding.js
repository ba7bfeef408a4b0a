// Takes the reader on from an anchor that has moved.
{
  const forward = () => {
    const old = document.getElementById(location.hash.slice(1));
    if (old instanceof HTMLAnchorElement && old.matches(".gppm-moved")) location.replace(old.href);
  };
  forward();
  addEventListener("hashchange", forward);
}
