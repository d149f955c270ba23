// The forms of a charge and the seller.

import { ExpressionField, FlagField, LabelAndHelp, NameField, NumberField, WordingField } from "./fields.jsx";
import { PictureField } from "./pictures.jsx";

/** @import { Path } from "../text/json.js" */

/** @param {{path: Path}} props */
export function ChargeForm({ path }) {
  return (
    <>
      <NameField path={path} />
      <ExpressionField
        numeric
        required
        label="Amount"
        path={[...path, "amount"]}
        hint="subtotal is all prices, with the charges above this one."
      />
      <LabelAndHelp path={path} />
      <FlagField label="A tax" path={[...path, "tax"]} />
      <FlagField label="Included in the prices: shown, not added" path={[...path, "included"]} />
    </>
  );
}

/** @param {{path: Path}} props */
export function SellerForm({ path }) {
  return (
    <>
      <WordingField label="Name" path={[...path, "name"]} />
      <WordingField multiline label="Address" path={[...path, "address"]} />
      <WordingField multiline label="Contact" path={[...path, "contact"]} />
      <PictureField label="Logo" path={[...path, "logo"]} />
      <NumberField label="Days that a quote holds" path={[...path, "valid_days"]} />
      <WordingField multiline label="Terms" path={[...path, "terms"]} />
    </>
  );
}
