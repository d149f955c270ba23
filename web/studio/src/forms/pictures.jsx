// The field for a picture, and the list of all that the model names.

import { ImageOff, ImagePlus } from "lucide-preact";
import { set } from "../actions.js";
import { addPictures, pictureAt, storePictures } from "../files/pictures.js";
import { pickFile, pickFiles } from "../files/transfer.js";
import { reportFailure, state } from "../state.js";
import { count } from "../text/summaries.js";
import { IconButton } from "../widgets/controls.jsx";
import { DraftInput } from "./fields.jsx";
import { Section } from "./lists.jsx";

/** @param {import("./fields.jsx").Bound & {onCommit?: (address: string) => Promise<void>}} props */
export function PictureField({ onCommit, ...props }) {
  const address = state.json.string(props.path);
  const commit = onCommit ?? ((typed) => set(props.path, typed || undefined));
  const picture = pictureAt(address);
  /** @param {File} file */
  async function take(file) {
    const name = file.name.replace(/[%?#:]/g, encodeURIComponent);
    await storePictures([[name, file]]).catch(reportFailure);
    await commit(name);
  }
  const choose = `Choose a file for ${props.label.replace(/^./, (first) => first.toLowerCase())}`;
  return (
    <div class="picture-field">
      <DraftInput {...props} value={address} onCommit={commit} />
      <button
        type="button"
        class="button quiet square"
        aria-label={choose}
        title={choose}
        onClick={() => pickFile("image/*", take)}
      >
        {picture ? <img src={picture} alt="" /> : <ImagePlus aria-hidden="true" />}
      </button>
    </div>
  );
}

export function Pictures() {
  const addresses = state.wantedPictures;
  if (addresses.length === 0) return null;
  const missing = addresses.filter((address) => !pictureAt(address));
  return (
    <Section
      title="Pictures"
      count={addresses.length}
      tools={
        <IconButton icon={ImagePlus} label="Add picture files" onClick={() => pickFiles("image/*", addPictures)} />
      }
    >
      {missing.length > 0 && (
        <p class="hint">
          This browser lacks {count(missing.length, "picture")}. Add the files, or drop them on the page, so that they
          are published too.
        </p>
      )}
      <ul class="pictures">
        {[...missing, ...addresses.filter(pictureAt)].map((address) => (
          <li key={address}>
            {pictureAt(address) ? (
              <img src={pictureAt(address)} alt="" loading="lazy" />
            ) : (
              <ImageOff role="img" aria-label="Missing" />
            )}
            <span>{address}</span>
          </li>
        ))}
      </ul>
    </Section>
  );
}
