// Builds the page's elements. Strings only ever become text nodes, so nothing that a station sends can be markup.

const SVG_TAGS = new Set(["svg", "path", "rect", "circle", "text", "title"]);

export const byId = (id) => document.getElementById(id);

/** `h("p.muted", {title}, "text", child)`. The attributes may be left out; null and false are skipped. */
export function h(name, ...children) {
  const [tag, ...classes] = name.split(".");
  const element = SVG_TAGS.has(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  element.classList.add(...classes);
  if (children[0]?.constructor === Object) {
    for (const [key, value] of Object.entries(children.shift())) {
      if (value != null) element.setAttribute(key, value);
    }
  }
  element.append(...present(children));
  return element;
}

const present = (children) => children.flat(3).filter((child) => child != null && child !== false);

/** Gives `parent` these children by changing only what differs, so that focus, selection and scrolling survive. */
export function render(parent, ...children) {
  morphChildren(parent, h("div", children));
}

function morphChildren(target, model) {
  const wanted = [...model.childNodes];
  wanted.forEach((node, index) => {
    const old = target.childNodes[index];
    if (!old) target.append(node);
    else if (old.nodeName !== node.nodeName) old.replaceWith(node);
    else if (!old.isEqualNode(node)) morph(old, node);
  });
  while (target.childNodes.length > wanted.length) target.lastChild.remove();
}

function morph(old, node) {
  if (old.nodeType === Node.TEXT_NODE) {
    old.data = node.data;
    return;
  }
  old.getAttributeNames().filter((name) => !node.hasAttribute(name)).forEach((name) => old.removeAttribute(name));
  for (const { name, value } of node.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  morphChildren(old, node);
}
