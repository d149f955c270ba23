// Turns elements into new markup, and keeps the nodes that stay: with them focus, caret and scroll. A general library
// for this indexes both trees on every call, which took most of a click's time; the views' ids make that needless.

/**
 * @typedef {object} Guard What is being entered is not overwritten.
 * @property {(old: Element, fresh: Element) => boolean} differs whether an element needs any work
 * @property {(name: string, element: Element) => boolean} mayUpdate whether an attribute is the markup's to set
 * @typedef {{guard: Guard, kept: Map<string, Element | null>}} Context
 */

/**
 * Morphs an element of a shadow root into new markup, and frees what that removes. In the markup, an element with
 * `data-kept` stands for the one with its id, as that is.
 * @param {Element} target
 * @param {string} html
 * @param {Guard} guard
 */
export function morph(target, html, guard) {
  const root = /** @type {ShadowRoot} */ (target.getRootNode());
  const template = document.createElement("template");
  template.innerHTML = html;
  const fresh = /** @type {Element} */ (template.content.firstElementChild);
  const radios = /** @type {NodeListOf<HTMLInputElement>} */ (target.querySelectorAll("input[type=radio]"));
  const kept = new Map([...fresh.querySelectorAll("[data-kept]")].map(({ id }) => [id, root.getElementById(id)]));
  update(target, fresh, { guard, kept });
  for (const radio of radios) {
    if (!radio.isConnected) leaveGroup(radio, root);
  }
}

/**
 * @param {Node} old
 * @param {Node} fresh
 * @param {Context} context
 */
function update(old, fresh, context) {
  if (!(old instanceof Element && fresh instanceof Element)) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
  } else if (context.kept.has(fresh.id)) {
    // It has updates of its own.
  } else if (old.nodeName !== fresh.nodeName) {
    old.replaceWith(withKept(fresh, context));
  } else if (context.guard.differs(old, fresh)) {
    updateAttributes(old, fresh, context.guard);
    // A picture has thousands of like nodes, which are quicker replaced than compared.
    if (old.matches(".picture:not(:focus-within)")) old.replaceChildren(...fresh.childNodes);
    else updateChildren(old, fresh, context);
  }
}

/**
 * @param {Element} old
 * @param {Element} fresh
 * @param {Guard} guard
 */
function updateAttributes(old, fresh, guard) {
  for (const name of new Set([...fresh.getAttributeNames(), ...old.getAttributeNames()])) {
    const value = fresh.getAttribute(name);
    if (value === old.getAttribute(name) || !guard.mayUpdate(name, old)) continue;
    if (value === null) old.removeAttribute(name);
    else old.setAttribute(name, value);
  }
  if (!(old instanceof HTMLInputElement) || !guard.mayUpdate("value", old)) return;
  if (old.type === "radio" || old.type === "checkbox") old.checked = old.defaultChecked;
  else if (old.value !== old.defaultValue) old.value = old.defaultValue;
}

/**
 * @param {Element} old
 * @param {Element} fresh
 * @param {Context} context
 */
function updateChildren(old, fresh, context) {
  const spare = new Map();
  for (const node of old.childNodes) {
    const key = keyOf(node);
    if (spare.has(key)) spare.get(key).push(node);
    else spare.set(key, [node]);
  }
  const pairs = [...fresh.childNodes].map((node) => [spare.get(keyOf(node))?.shift(), node]);
  for (const node of [...spare.values()].flat()) node.remove();
  let next = old.firstChild;
  for (const [match, node] of pairs) {
    if (match && match === next) next = match.nextSibling;
    else old.insertBefore(match ?? withKept(node, context), next);
    if (match) update(match, node, context);
  }
}

/**
 * Nodes are paired by id, and else in order among those of the same name and first class.
 * @param {Node} node
 */
function keyOf(node) {
  if (!(node instanceof Element)) return node.nodeName;
  return node.id ? `#${node.id}` : `${node.nodeName}.${node.classList[0]}`;
}

/**
 * Puts the kept elements into a new node.
 * @param {Node} node
 * @param {Context} context
 */
function withKept(node, { kept }) {
  if (!(node instanceof Element)) return node;
  for (const stub of node.querySelectorAll("[data-kept]")) stub.replaceWith(kept.get(stub.id) ?? "");
  return kept.get(node.id) ?? node;
}

/**
 * Chromium keeps a radio button that is removed from a shadow root in its group for ever, and with it all the nodes
 * around it. Losing its name while it is in that root does release it.
 * @param {HTMLInputElement} radio
 * @param {Node} root
 */
function leaveGroup(radio, root) {
  radio.checked = false;
  root.appendChild(radio);
  radio.removeAttribute("name");
  radio.remove();
}
