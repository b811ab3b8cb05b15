/** Finds and makes elements. Text only ever becomes text nodes, never markup. */

export const byId = <Element extends HTMLElement = HTMLElement>(id: string): Element => document.getElementById(id) as Element;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function button(className: string, onClick: () => void, ...children: (Node | string)[]): HTMLButtonElement {
  const made = element("button", className, ...children);
  made.type = "button";
  made.addEventListener("click", onClick);
  return made;
}

export const note = (text: string): HTMLElement => element("p", "note", text);
