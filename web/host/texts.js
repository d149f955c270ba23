// What the element itself says, before there is an engine or without one. The views have their own texts.

const english = {
  loading: "Loading the configurator…",
  failed: "The configurator is not available",
  retry: "Try again",
  notReady: "The configurator is not ready yet.",
  idleTitle: "Are you still there?",
  idleWarning: "This configuration will be cleared in {subject} s.",
  idleContinue: "Continue",
  no_model: "No model was given. Name one in the model attribute.",
  bad_attribute: "The {subject} attribute cannot be read.",
  invalid_model: "The model cannot be used as it is.",
  not_found: "{subject} was not found.",
  http: "The server refused to send {subject}.",
  cors: "{subject} may not be read from this site (CORS). Its server must send an Access-Control-Allow-Origin header.",
  policy: "This page's Content Security Policy blocks {subject}. It must allow the address in connect-src.",
  offline: "There is no network connection, so {subject} could not be loaded.",
  network: "The server of {subject} could not be reached.",
  file: "A page opened from a file may not load {subject}. Put it on a web server, or make a kiosk file.",
  cut: "The download of {subject} was cut off.",
  damaged: "{subject} arrived incomplete or damaged.",
  wasm: "WebAssembly is switched off or blocked. A Content Security Policy must allow 'wasm-unsafe-eval' in script-src.",
  worker: "The Worker was blocked or could not start. A Content Security Policy must allow {subject} in worker-src.",
  crashed: "The engine stopped several times in a row. Your choices are kept.",
};

/** @type {typeof english} */
const german = {
  loading: "Der Konfigurator wird geladen …",
  failed: "Der Konfigurator ist nicht verfügbar",
  retry: "Erneut versuchen",
  notReady: "Der Konfigurator ist noch nicht bereit.",
  idleTitle: "Sind Sie noch da?",
  idleWarning: "Diese Konfiguration wird in {subject} s gelöscht.",
  idleContinue: "Weitermachen",
  no_model: "Es wurde kein Modell angegeben. Nennen Sie eines im Attribut model.",
  bad_attribute: "Das Attribut {subject} ist nicht lesbar.",
  invalid_model: "Das Modell ist so nicht verwendbar.",
  not_found: "{subject} wurde nicht gefunden.",
  http: "Der Server hat {subject} nicht ausgeliefert.",
  cors: "{subject} darf von dieser Website nicht gelesen werden (CORS). Der Server muss den Header Access-Control-Allow-Origin senden.",
  policy: "Die Content Security Policy dieser Seite blockiert {subject}. Sie muss die Adresse in connect-src erlauben.",
  offline: "Ohne Netzverbindung konnte {subject} nicht geladen werden.",
  network: "Der Server von {subject} ist nicht erreichbar.",
  file: "Eine als Datei geöffnete Seite darf {subject} nicht laden. Nutzen Sie einen Webserver oder eine Kiosk-Datei.",
  cut: "Der Download von {subject} wurde abgebrochen.",
  damaged: "{subject} ist unvollständig oder beschädigt angekommen.",
  wasm: "WebAssembly ist abgeschaltet oder blockiert. Eine Content Security Policy muss 'wasm-unsafe-eval' in script-src erlauben.",
  worker:
    "Der Worker wurde blockiert oder konnte nicht starten. Eine Content Security Policy muss {subject} in worker-src erlauben.",
  crashed: "Die Berechnung ist mehrmals hintereinander abgebrochen. Ihre Auswahl bleibt erhalten.",
};

/** @typedef {(key: keyof typeof english, subject?: string) => string} Translate */

/**
 * @param {string} language a tag such as "de-AT"
 * @returns {Translate}
 */
export function translator(language) {
  const texts = /^de\b/i.test(language) ? german : english;
  return (key, subject = "") => texts[key].replace("{subject}", () => subject);
}
