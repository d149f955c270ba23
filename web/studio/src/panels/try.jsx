// The customer's configurator, on the last text that had no errors.

import { useEffect, useRef, useState } from "preact/hooks";
import { assets } from "../assets.js";
import { chooseLanguage, languageName, languages } from "../language.js";
import { isValid, reportFailure, state } from "../state.js";
import { Select } from "../widgets/inputs.jsx";

/** @import { ConfiguratorElement } from "../../../host/prodproc.js" */

/** @type {ConfiguratorElement | undefined} */
let configurator;
/** @type {Promise<unknown> | undefined} */
let defined;

/** Loads the same script that a shop would, the first time that it is needed. */
function define() {
  defined ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: assets.element, onload: resolve });
    script.onerror = () => {
      defined = undefined;
      reject(new Error("The configurator's script could not be loaded."));
    };
    document.head.append(script);
  });
  return defined;
}

/** The choices that have been made in the configurator, as JSON text with exact numbers. */
export function currentChoices() {
  return JSON.stringify(configurator?.result?.choices ?? []);
}

/** @param {{shown: boolean}} props It stays while hidden, so that its choices do. */
export function TryView({ shown }) {
  const holder = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [loaded, setLoaded] = useState("");
  const { valid, opened, theme, language, pictures } = state;
  useEffect(() => configurator?.setAttribute("theme", theme), [theme, loaded]);
  useEffect(() => configurator?.setAttribute("lang", language), [language]);
  useEffect(() => {
    if (configurator) configurator.images = pictures;
  }, [pictures]);
  useEffect(
    () => () => {
      configurator = undefined;
    },
    [opened],
  );
  useEffect(() => {
    if (!shown || valid === "" || valid === loaded) return;
    define().then(() => {
      configurator ??= document.createElement("prodproc-configurator");
      configurator.lang = state.language;
      configurator.images = state.pictures;
      configurator.model = valid;
      if (!configurator.isConnected) holder.current?.append(configurator);
      setLoaded(valid);
    }, reportFailure);
  }, [shown, valid]);
  return (
    <div class="try" hidden={!shown}>
      <div class="bar tools">
        <Select
          label="Customer's language"
          value={language}
          options={languages.map((tag) => [tag, languageName(tag)])}
          onPick={chooseLanguage}
        />
      </div>
      {valid === "" && <p class="placeholder">The configurator appears here once the model has no errors.</p>}
      {valid !== "" && !isValid() && state.checked === state.text && (
        <p class="banner">The model has errors. This is its last version that had none.</p>
      )}
      <div ref={holder} class="try-holder" />
    </div>
  );
}

/**
 * Makes an instance the configurator's proposal, with no choices in its way.
 * @param {string} instance JSON text
 */
export async function propose(instance) {
  await define();
  while (!configurator?.isConnected) await new Promise(requestAnimationFrame);
  await configurator.ready;
  await configurator.request({ op: "reset" });
  const reply = await configurator.request(`{"op":"propose","instance":${instance}}`);
  if (reply.error) throw new Error(reply.error.message);
}
