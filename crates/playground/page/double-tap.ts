// Makes a double tap or a double click on a button do one thing. The first tap often redraws the
// page, so the second could land on another button, or on the same button with a new meaning.

const MAX_DELAY_MS = 500;
const MAX_DISTANCE_PX = 30;

/** Ignores the second tap of each pair, unless the first was on a button of the class `repeats`. */
export function ignoreDoubleTaps(): void {
  let first: MouseEvent | undefined;
  let isMouse = true;
  addEventListener("pointerdown", ({ pointerType }) => (isMouse = pointerType === "mouse"), true);

  const onClick = (click: MouseEvent): void => {
    // `detail` counts a mouse's clicks, and is 0 for the keyboard. Not every browser counts taps.
    const isSecond = click.detail > 0 && first && (isMouse ? click.detail > 1 : near(first, click));
    const isOnButton =
      click.target instanceof Element && click.target.closest("button:not(.repeats)");
    first = isOnButton && !isSecond ? click : undefined;
    if (!isSecond) return;
    click.preventDefault();
    click.stopPropagation();
  };
  addEventListener("click", onClick, true);
}

function near(first: MouseEvent, second: MouseEvent): boolean {
  const distance = Math.hypot(second.screenX - first.screenX, second.screenY - first.screenY);
  return second.timeStamp - first.timeStamp < MAX_DELAY_MS && distance < MAX_DISTANCE_PX;
}
