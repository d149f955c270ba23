// Writes an .xlsx file as a spreadsheet saves it, with its texts in a shared table.
import { strToU8, zipSync } from "fflate";

const main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const packaging = "http://schemas.openxmlformats.org/package/2006";
const contentType = (kind) => `application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml`;

/** Each sheet is {rows, merged}. A cell is a text, a number, null or {formula, stored}. */
export function workbook(sheets) {
  const texts = [];
  const names = Object.keys(sheets);
  const sheetPart = (index) => `worksheets/sheet${index + 1}.xml`;
  const parts = Object.fromEntries(
    names.map((name, index) => [`xl/${sheetPart(index)}`, sheetXML(sheets[name], texts)]),
  );
  const listed = names.map((name, index) => `<sheet name="${name}" sheetId="${index + 1}" r:id="r${index}"/>`);
  Object.assign(parts, {
    "[Content_Types].xml": `<Types xmlns="${packaging}/content-types"><Override PartName="/xl/workbook.xml" ContentType="${contentType("sheet.main")}"/></Types>`,
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns="${main}" xmlns:r="${relations}"><sheets>${listed.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships(names.map((_, index) => ["worksheet", sheetPart(index)])),
    "xl/sharedStrings.xml": `<sst xmlns="${main}">${texts.map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`,
  });
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

function relationships(targets) {
  const each = targets.map(
    ([type, target], index) => `<Relationship Id="r${index}" Type="${relations}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${packaging}/relationships">${each.join("")}</Relationships>`;
}

function sheetXML({ rows, merged = [] }, texts) {
  function cellXML(cell, address) {
    if (cell === null) return "";
    if (typeof cell === "string") return `<c r="${address}" t="s"><v>${texts.push(cell) - 1}</v></c>`;
    return `<c r="${address}">${cell.formula ? `<f>${cell.formula}</f>` : ""}<v>${cell.stored ?? cell}</v></c>`;
  }
  const rowXML = (row, line) =>
    `<row r="${line}">${row.map((cell, column) => cellXML(cell, "ABCDEFGH"[column] + line)).join("")}</row>`;
  const merges = merged.map((range) => `<mergeCell ref="${range}"/>`).join("");
  return `<worksheet xmlns="${main}"><sheetData>${rows.map((row, index) => rowXML(row, index + 1)).join("")}</sheetData>${merges && `<mergeCells>${merges}</mergeCells>`}</worksheet>`;
}
