import type { Point } from "../../picture/picture.ts";

/** The middle of what is in view, in fractions of all that there is to scroll. */
export function centreOf({
  scrollLeft,
  scrollTop,
  clientWidth,
  clientHeight,
  scrollWidth,
  scrollHeight,
}: Element): Point {
  return { x: (scrollLeft + clientWidth / 2) / scrollWidth, y: (scrollTop + clientHeight / 2) / scrollHeight };
}

export function scrollToCentre(element: Element, { x, y }: Point): void {
  const { clientWidth, clientHeight, scrollWidth, scrollHeight } = element;
  element.scrollTo(x * scrollWidth - clientWidth / 2, y * scrollHeight - clientHeight / 2);
}

/** Keeps two scrolling elements at the same part of their pictures. */
export function linkScrolling(first: HTMLElement, second: HTMLElement): void {
  let follower: HTMLElement | undefined;
  const follow = (leader: HTMLElement, other: HTMLElement): void => {
    if (follower === leader) {
      follower = undefined;
      return;
    }
    const { scrollLeft, scrollTop } = other;
    scrollToCentre(other, centreOf(leader));
    if (other.scrollLeft !== scrollLeft || other.scrollTop !== scrollTop) follower = other;
  };
  first.onscroll = () => follow(first, second);
  second.onscroll = () => follow(second, first);
}
