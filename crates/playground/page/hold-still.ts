// Keeps a button that is pressed again and again under the finger or the pointer, while what it
// redraws above itself grows or shrinks.

const root = document.documentElement;

/** Holds the row of a button of the class `repeats` still, until the user does something else. */
export function holdRepeatingButtons(): void {
  let held: { row: HTMLElement; release: () => void } | undefined;
  const onPress = ({ target }: Event): void => {
    const button = target instanceof Element ? target.closest(".repeats") : null;
    const row = button?.closest<HTMLElement>(".actions");
    if (row === held?.row) return;
    held?.release();
    held = row ? { row, release: hold(row) } : undefined;
  };
  addEventListener("click", onPress, true);
  addEventListener("keydown", onPress, true);
}

/** Makes up for each move of `row` by scrolling, and returns the function that ends this. */
function hold(row: HTMLElement): () => void {
  const topInPage = (): number => row.getBoundingClientRect().top + scrollY;
  let top = topInPage();
  const compensate = (): void => {
    if (!row.isConnected) return;
    const topOnScreen = top - scrollY;
    row.style.translate = "";
    const wanted = topInPage() - topOnScreen;
    // The page can be lengthened to scroll further down. To go above its top, the row is moved.
    root.style.minHeight = `${Math.max(0, wanted) + innerHeight}px`;
    scrollTo(scrollX, wanted);
    row.style.translate = `0 ${scrollY - wanted}px`;
    top = topInPage();
  };
  // The browser's own scroll anchoring would make up for the same move a second time.
  root.style.overflowAnchor = "none";
  compensate();
  const observer = new MutationObserver(compensate);
  observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ["hidden"] });
  return () => {
    observer.disconnect();
    root.style.overflowAnchor = root.style.minHeight = row.style.translate = "";
  };
}
