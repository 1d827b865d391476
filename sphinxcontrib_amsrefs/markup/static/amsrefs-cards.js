// Shows a card with the entry when the reader points at a citation, focuses it or taps it.
// The page's cards are in the element "ams-cards", as HTML by the address of each link.
// A footnote's mark may instead have a list of such addresses.
(() => {
  "use strict";

  const OPEN_DELAY = 120; // milliseconds, so that a pointer that passes by opens nothing
  const CLOSE_DELAY = 300; // time for the pointer to cross to the card
  const MARGIN = 8; // pixels between the card and the edges of the window
  const GAP = 4; // pixels between the card and its link

  const cards = new Map(Object.entries(JSON.parse(document.getElementById("ams-cards").text)));
  const card = document.createElement("div");
  card.id = "ams-card";
  card.className = "ams-card";
  card.setAttribute("role", "tooltip");
  card.hidden = true;
  document.body.append(card);

  let openLink = null;
  let pointedLink = null;
  let dismissedLink = null; // closed with Escape, and not to open again until it is left
  let tapped = null; // the link under a finger, and whether its card was open before
  let timer = 0;

  // Footnote marks may name their own page, as they do in singlehtml.
  const addressOf = (link) => {
    const href = link.getAttribute("href");
    return link.matches(".footnote-reference") ? href.slice(href.lastIndexOf("#")) : href;
  };

  // The brackets, commas and notes of a citation count as the link that is nearest to the pointer.
  const nearestLink = (citation, { clientX: x, clientY: y }) => {
    const outside = (at, from, to) => Math.max(from - at, 0, at - to);
    const distanceTo = (box) => Math.hypot(outside(x, box.left, box.right), outside(y, box.top, box.bottom));
    const distance = (link) => Math.min(...[...link.getClientRects()].map(distanceTo));
    const links = [...(citation?.querySelectorAll("a[role=doc-biblioref]") ?? [])];
    return links.sort((one, other) => distance(one) - distance(other))[0];
  };

  const linkAt = (event) => {
    const element = event.target;
    if (!(element instanceof Element) || card.contains(element)) return null;
    const link =
      element.closest("a[role=doc-biblioref], a.footnote-reference") ??
      (element.closest("a") ? null : nearestLink(element.closest(".ams-cite"), event));
    return link && link.hasAttribute("href") && cards.has(addressOf(link)) ? link : null;
  };

  const addressesFor = (link) => {
    const address = addressOf(link);
    if (Array.isArray(cards.get(address))) return cards.get(address);
    const ranges = JSON.parse(link.closest(".ams-cite")?.dataset.amsRanges ?? "[]");
    return ranges.find((range) => range.includes(address)) ?? [address];
  };

  // An arrow leads to the entry in its list, and so does a click on its text.
  const entryAt = (address) => {
    const entry = document.createElement("p");
    entry.innerHTML = cards.get(address);
    if (!address.includes("#")) return entry; // no list has it
    const arrow = Object.assign(document.createElement("a"), { href: address, text: "→" });
    arrow.className = "ams-card-link";
    arrow.setAttribute("aria-label", entry.textContent);
    entry.append("\u00a0", arrow);
    entry.addEventListener("click", (event) => {
      if (!event.target.closest("a") && getSelection().isCollapsed) arrow.click();
    });
    return entry;
  };

  // Themes share no names for their colours, so the card borrows those of the text around it.
  const borrowLook = (link) => {
    const around = link.closest("p, li, dd, td") ?? link.closest("section") ?? document.body;
    const { color, fontFamily } = getComputedStyle(around);
    let background = "Canvas";
    for (let element = around; element; element = element.parentElement) {
      const own = getComputedStyle(element).backgroundColor;
      if (own.startsWith("rgb(")) { // and not rgba(, which would let the page show through
        background = own;
        break;
      }
    }
    Object.assign(card.style, { color, fontFamily, background });
    card.style.setProperty("--ams-link-color", getComputedStyle(link).color);
  };

  const place = () => {
    const { clientWidth, clientHeight } = document.documentElement;
    const target = openLink.getClientRects()[0];
    if (!target || target.bottom < 0 || target.top > clientHeight) return close();
    const below = clientHeight - target.bottom - GAP - MARGIN;
    const above = target.top - GAP - MARGIN;
    card.style.left = "0";
    card.style.maxWidth = `min(34rem, ${clientWidth - 2 * MARGIN}px)`;
    card.style.maxHeight = "none";
    const goesBelow = card.offsetHeight <= below || below >= above;
    card.style.maxHeight = `${goesBelow ? below : above}px`;
    const left = Math.min(target.left - 2 * MARGIN, clientWidth - MARGIN - card.offsetWidth);
    card.style.left = `${Math.max(MARGIN, left)}px`;
    card.style.top = `${goesBelow ? target.bottom + GAP : target.top - GAP - card.offsetHeight}px`;
  };

  // The browser's own tooltip would cover the card.
  const hideTitle = (link) => {
    if (link.title) {
      link.dataset.amsTitle = link.title;
      link.removeAttribute("title");
    }
  };

  const open = (link) => {
    clearTimeout(timer);
    if (link === openLink || link === dismissedLink) return;
    close();
    openLink = link;
    hideTitle(link);
    link.setAttribute("aria-describedby", card.id);
    card.replaceChildren(...addressesFor(link).map(entryAt));
    borrowLook(link);
    card.hidden = false;
    card.scrollTop = 0;
    place();
  };

  const close = () => {
    clearTimeout(timer);
    if (!openLink) return;
    if (openLink.dataset.amsTitle) openLink.title = openLink.dataset.amsTitle;
    openLink.removeAttribute("aria-describedby");
    openLink = null;
    card.hidden = true;
  };

  const later = (action, delay) => {
    clearTimeout(timer);
    timer = setTimeout(action, delay);
  };

  const point = (event) => {
    if (event.pointerType === "touch") return;
    const link = linkAt(event);
    if (event.type === "pointermove" && link === pointedLink) return;
    pointedLink = link;
    if (link !== dismissedLink) dismissedLink = null;
    if (link) later(() => open(link), OPEN_DELAY);
    else if (card.contains(event.target)) clearTimeout(timer);
    else if (!openLink?.matches(":focus-visible")) later(close, CLOSE_DELAY);
  };
  document.addEventListener("pointerover", point);
  document.addEventListener("pointermove", point);

  document.addEventListener("pointerdown", (event) => {
    const link = linkAt(event);
    tapped = link && event.pointerType === "touch" ? { link, wasOpen: link === openLink } : null;
    if (!link && !card.contains(event.target)) close();
  });

  // A first tap opens the card, and a second one follows the link.
  document.addEventListener("click", (event) => {
    const link = linkAt(event);
    if (link && tapped?.link === link && !tapped.wasOpen) {
      event.preventDefault();
      event.stopPropagation();
      dismissedLink = null;
      open(link);
    } else if (event.target.closest?.("a")) {
      close();
    }
    tapped = null;
  }, true);

  document.addEventListener("focusin", (event) => {
    const link = event.target.matches("a") ? linkAt(event) : null;
    if (link !== dismissedLink) dismissedLink = null;
    if (link) open(link);
    else if (!card.contains(event.target)) close();
  });

  // The card stands at the end of the page, so Tab is led into it and back out by hand.
  const moveFocus = (event) => {
    const inside = [...card.querySelectorAll("a[href]")];
    const active = document.activeElement;
    if (active === openLink && !event.shiftKey && inside.length) {
      event.preventDefault();
      inside[0].focus();
    } else if (active === inside[0] && event.shiftKey) {
      event.preventDefault();
      openLink.focus();
    } else if (active === inside.at(-1) && !event.shiftKey) {
      openLink.focus(); // from where the browser goes on
    }
  };

  document.addEventListener("keydown", (event) => {
    if (!openLink) return;
    if (event.key === "Tab") {
      moveFocus(event);
    } else if (event.key === "Escape") {
      dismissedLink = openLink;
      if (card.contains(document.activeElement)) openLink.focus();
      close();
    }
  });

  const follow = (event) => {
    if (openLink && event.target !== card) place();
  };
  addEventListener("scroll", follow, { capture: true, passive: true });
  addEventListener("resize", follow);
})();
