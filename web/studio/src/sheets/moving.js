// Moving through a table of inputs as through a spreadsheet.

/**
 * Enter and the vertical arrows go to the input above or below.
 * @param {KeyboardEvent} event
 */
export function moveInColumn(event) {
  const step = { ArrowUp: -1, ArrowDown: 1, Enter: event.shiftKey ? -1 : 1 }[event.key];
  const cell = event.target instanceof HTMLInputElement ? event.target.closest("td, th") : null;
  if (!step || !(cell instanceof HTMLTableCellElement)) return;
  const rows = cell.closest("table")?.rows;
  const row = /** @type {HTMLTableRowElement} */ (cell.parentElement);
  const next = rows?.[row.rowIndex + step]?.cells[cell.cellIndex]?.querySelector("input");
  if (!next) return;
  event.preventDefault();
  next.focus();
  next.select();
}

/**
 * The row and the column of an element, counted from the first after a table's head and its leading columns.
 * @param {HTMLElement} element
 * @param {number} leading
 */
export function placeInTable(element, leading) {
  const cell = /** @type {HTMLTableCellElement} */ (element.closest("td, th"));
  return {
    row: /** @type {HTMLTableRowElement} */ (cell.parentElement).rowIndex - 1,
    column: cell.cellIndex - leading,
  };
}
