// What the element itself says, before there is an engine, without one, and in the 3D view. The views have their own texts.

export const english = {
  loading: "Loading the configurator…",
  failed: "The configurator is not available",
  retry: "Try again",
  notReady: "The configurator is not ready yet.",
  idleTitle: "Are you still there?",
  idleWarning: "This configuration will be cleared in {1} s.",
  idleContinue: "Continue",
  close: "Close",
  formBlocked: "This page is not allowed to send forms. Open it in a window of its own.",
  browser: "This browser is too old for the configurator. It needs Safari 16.4, Chrome 111, Firefox 113 or later.",
  scene: "3D view of {1}",
  sceneKeys: "Arrow keys turn the view, and move it with Shift. Plus and minus zoom, and Home goes back.",
  wheelHint: "Hold Ctrl or ⌘ to zoom",
  front: "Front",
  side: "Side",
  plan: "Plan",
  home: "Back to the first view",
  zoomIn: "Zoom in",
  zoomOut: "Zoom out",
  inside: "Look inside",
  cutHeight: "Height of the cut",
  fullScreen: "Full screen",
  gltf: "Download the 3D model (glTF)",
  no_model: "No model was given. Name one in the model attribute.",
  bad_attribute: "The {1} attribute cannot be read.",
  invalid_model: "The model cannot be used as it is.",
  not_found: "{1} was not found.",
  http: "The server refused to send {1}.",
  cors: "{1} may not be read from this site (CORS). Its server must send an Access-Control-Allow-Origin header.",
  policy: "This page's Content Security Policy blocks {1}. It must allow the address in connect-src.",
  offline: "There is no network connection, so {1} could not be loaded.",
  network: "The server of {1} could not be reached.",
  file: "A page opened from a file may not load {1}. Put it on a web server, or make a kiosk file.",
  cut: "The download of {1} was cut off.",
  damaged: "{1} arrived incomplete or damaged.",
  wasm: "WebAssembly is switched off or blocked. A Content Security Policy must allow 'wasm-unsafe-eval' in script-src.",
  worker: "The Worker was blocked or could not start. A Content Security Policy must allow {1} in worker-src.",
  crashed: "The engine stopped several times in a row. Your choices are kept.",
};

/** @type {typeof english} */
const german = {
  loading: "Der Konfigurator wird geladen …",
  failed: "Der Konfigurator ist nicht verfügbar",
  retry: "Erneut versuchen",
  notReady: "Der Konfigurator ist noch nicht bereit.",
  idleTitle: "Sind Sie noch da?",
  idleWarning: "Diese Konfiguration wird in {1} s gelöscht.",
  idleContinue: "Weitermachen",
  close: "Schließen",
  formBlocked: "Diese Seite darf keine Formulare senden. Öffnen Sie sie in einem eigenen Fenster.",
  browser: "Dieser Browser ist für den Konfigurator zu alt. Nötig ist Safari 16.4, Chrome 111, Firefox 113 oder neuer.",
  scene: "3D-Ansicht von {1}",
  sceneKeys:
    "Pfeiltasten drehen die Ansicht und verschieben sie mit Umschalt. Plus und Minus zoomen, Pos1 führt zurück.",
  wheelHint: "Zum Zoomen Strg oder ⌘ halten",
  front: "Vorn",
  side: "Seite",
  plan: "Oben",
  home: "Zurück zur ersten Ansicht",
  zoomIn: "Vergrößern",
  zoomOut: "Verkleinern",
  inside: "Hineinsehen",
  cutHeight: "Höhe des Schnitts",
  fullScreen: "Vollbild",
  gltf: "3D-Modell herunterladen (glTF)",
  no_model: "Es wurde kein Modell angegeben. Nennen Sie eines im Attribut model.",
  bad_attribute: "Das Attribut {1} ist nicht lesbar.",
  invalid_model: "Das Modell ist so nicht verwendbar.",
  not_found: "{1} wurde nicht gefunden.",
  http: "Der Server hat {1} nicht ausgeliefert.",
  cors: "{1} darf von dieser Website nicht gelesen werden (CORS). Der Server muss den Header Access-Control-Allow-Origin senden.",
  policy: "Die Content Security Policy dieser Seite blockiert {1}. Sie muss die Adresse in connect-src erlauben.",
  offline: "Ohne Netzverbindung konnte {1} nicht geladen werden.",
  network: "Der Server von {1} ist nicht erreichbar.",
  file: "Eine als Datei geöffnete Seite darf {1} nicht laden. Nutzen Sie einen Webserver oder eine Kiosk-Datei.",
  cut: "Der Download von {1} wurde abgebrochen.",
  damaged: "{1} ist unvollständig oder beschädigt angekommen.",
  wasm: "WebAssembly ist abgeschaltet oder blockiert. Eine Content Security Policy muss 'wasm-unsafe-eval' in script-src erlauben.",
  worker:
    "Der Worker wurde blockiert oder konnte nicht starten. Eine Content Security Policy muss {1} in worker-src erlauben.",
  crashed: "Die Berechnung ist mehrmals hintereinander abgebrochen. Ihre Auswahl bleibt erhalten.",
};

/** @typedef {(key: keyof typeof english, subject?: string) => string} Translate */

/**
 * @param {string} language a tag such as "de-AT"
 * @param {Record<string, string>} replacements by their English wording
 * @returns {Translate}
 */
export function translator(language, replacements = {}) {
  const texts = /^de\b/i.test(language) ? german : english;
  return (key, subject = "") => (replacements[english[key]] ?? texts[key]).replace("{1}", () => subject);
}
