/** A sign that something is on its way. */
interface Busy {
  /** Its words, if it has any. */
  label: string;
  /** It says that it is loading. A bare spinner or bar may be there for good. */
  declared: boolean;
  /** It is the marker at the end of a list, which loads more when it is scrolled to. */
  lazy: boolean;
  inView: boolean;
}

/** What a page shows of itself. */
export interface Shown {
  /** The start of its visible text. */
  text: string;
  loaded: boolean;
  /** Its first heading or else its first words, leaving out navigation, dialogs, tables and articles. */
  headline: string;
  alerts: string[];
  /** How many characters it has apart from navigation, dialogs and signs of loading. A picture or a control counts too. */
  content: number;
  /** It has navigation or the like around that. */
  framed: boolean;
  /** It has a table or a list with something in it, or an article. */
  records: boolean;
  /** It has a field that can be filled in, other than for a search. */
  form: boolean;
  busy: Busy[];
}

/** It runs in the page, so it can use nothing from outside itself. */
export function look(): Shown {
  const AROUND = 'nav, aside, body > header, body > footer, [role="navigation"], [role="banner"], [role="contentinfo"]';
  const DIALOG = 'dialog, [role="dialog"], [role="alertdialog"]';
  const LOADING =
    /^(loading( more)?|please wait|one moment|(loading|fetching) [^.!?]{1,30}(?=\.\.\.|…))[.…!,\s]*(please wait[.…\s]*)?$/i;
  const isShown = (element: Element): boolean =>
    element.checkVisibility({ visibilityProperty: true, opacityProperty: true });
  const all = (selector: string, root: ParentNode = document): HTMLElement[] =>
    [...root.querySelectorAll<HTMLElement>(selector)].filter(isShown);
  // biome-ignore lint/performance/useDomNodeTextContent: only the text that is showing counts
  const textOf = (element?: HTMLElement | null): string => element?.innerText?.replace(/\s+/g, " ").trim() ?? "";
  const outermost = (elements: HTMLElement[]): HTMLElement[] =>
    elements.filter((each) => !elements.some((other) => other !== each && other.contains(each)));

  const marked = '[class*="spinner" i], [class*="loading" i], [class*="loader" i], [class*="skeleton" i]';
  const bars = '[role="progressbar"]:not([aria-valuenow]), progress:not([value])';
  const busy = all(`[aria-busy="true"], [role="status"], ${bars}, ${marked}`)
    .slice(0, 200)
    .flatMap((element) => {
      const label = (element.ariaLabel ?? textOf(element)).slice(0, 80);
      // In a table, "Loading" is as likely to be what a lorry is doing.
      const says = LOADING.test(label) && !element.closest("td");
      const declared = element.ariaBusy === "true" || says;
      const { top, bottom, width } = element.getBoundingClientRect();
      const spins = width > 0 && (element.matches(bars) || (element.matches(marked) && textOf(element) === ""));
      const lazy = /^loading (more|older|further)/i.test(label) || (says && top >= innerHeight);
      return declared || spins ? [{ element, label, declared, lazy, inView: top < innerHeight && bottom >= 0 }] : [];
    });
  for (const { element, lazy } of busy) element.toggleAttribute("data-casework-lazy", lazy);

  const isOwn = (element: Element): boolean => !element.closest(`${AROUND}, ${DIALOG}`);
  const own = (selector: string): HTMLElement[] => all(selector).filter(isOwn);
  const text = document.body ? textOf(document.body) : (document.documentElement?.textContent ?? "");
  // A part that is marked as busy may have its content all the same.
  const signs = busy
    .map(({ element }) => element)
    .filter((each) => textOf(each).length <= 80 && all("a, button, input, td", each).length === 0);
  const aside = outermost([...all(`${AROUND}, ${DIALOG}`), ...signs]);
  const words = aside.reduce((left, each) => left.replace(textOf(each), ""), text).trim();
  const isOnlyLoading = LOADING.test(words) && own("table, a, button, input").length === 0;
  const things = all("a, button, input, select, textarea, img, svg, canvas, video, iframe, frame, embed, object");
  const hasThings = things.some((thing) => !aside.some((each) => each.contains(thing)));
  // What a shadow root shows is not in the text.
  const hasParts = words === "" && own("body *").some((each) => each.shadowRoot?.querySelector(":not(style)"));
  const heading = own("h1, h2").find((each) => !each.closest("table, article, li"));
  const isSearch = (field: HTMLElement): boolean =>
    field.matches('[type="search"], [name="q"], [name*="search" i], search *, [role="search"] *');
  return {
    text: text.slice(0, 2000),
    loaded: document.readyState === "complete",
    headline: (textOf(heading) || words).slice(0, 200),
    alerts: own('[role="alert"]')
      .slice(0, 10)
      .map((each) => textOf(each).slice(0, 200)),
    content: isOnlyLoading ? 0 : words.length + Number(hasThings || hasParts),
    framed: all(`${AROUND}, ${DIALOG}`).length > 0,
    records: own("td, article, dd").length > 0 || own("li").length > 3,
    form: own(':is(input:not([type="submit"], [type="button"]), select, textarea):enabled').some(
      (field) => !isSearch(field),
    ),
    busy: [
      ...busy.map(({ element: _, ...sign }) => sign),
      ...(isOnlyLoading ? [{ label: words, declared: true, lazy: false, inView: true }] : []),
    ],
  };
}
