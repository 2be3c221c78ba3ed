/** Starts the playground: the editor, the ways to open a model, and the tabs that work on it. */

import { createSolver, InputError, type Model, readModel } from "../mod.ts";
import { byId, counted, element, messageOf } from "./dom.ts";
import { Editor } from "./editor.ts";
import { linkedText, linkTo, store, storedText, textOf } from "./sources.ts";
import { Tabs } from "./tabs.ts";
import type { Services } from "./view.ts";
import { CompareView } from "./views/compare.ts";
import { ConfigureView } from "./views/configure.ts";
import { ShaveView } from "./views/shave.ts";
import { SolveView } from "./views/solve.ts";

const TYPING_MS = 400;

const examples = [...document.querySelectorAll<HTMLElement>("script[data-title]")];
const picker = byId<HTMLSelectElement>("examples"), fileInput = byId<HTMLInputElement>("file");
let typing: ReturnType<typeof setTimeout> | undefined;
let reading: AbortController | undefined;
/** Whether the text is the user's own and not stored yet. */
let isEdited = false;

const editor = new Editor(byId("editor"), () => {
  isEdited = true;
  picker.value = "";
  clearTimeout(typing);
  typing = setTimeout(read, TYPING_MS);
});
const services: Services = {
  solver: createSolver(),
  mark: (culprits) =>
    editor.mark(
      "warning",
      culprits.map(({ line, name }) => ({ line, message: `In the conflict: ${name}` })),
    ),
};
const tabs = new Tabs(byId("tabs"), [
  new ShaveView(services),
  new SolveView(services),
  new CompareView(services),
  new ConfigureView(),
]);

function tell(text: string, isError: boolean = false): void {
  byId("message").textContent = text;
  byId("message").className = isError ? "error" : "";
}

/** Stores an edit, and returns false if that failed. A link no longer says what is shown. */
function keepEdit(): boolean {
  if (!isEdited) return true;
  isEdited = false;
  history.replaceState(null, "", location.href.split("#")[0]);
  return store(editor.text);
}

async function read(): Promise<void> {
  reading?.abort();
  const { signal } = reading = new AbortController();
  const warning = keepEdit() ? "" : " The browser will not keep this text over a reload.";
  let model: Model | undefined;
  try {
    model = await readModel(new TextEncoder().encode(editor.text), { signal });
    editor.mark("error", []);
    tell(
      `${counted(model.variables().length, "variable")}. Edit the text, or drop a file.${warning}`,
    );
  } catch (error) {
    if (signal.aborted) return;
    const line = error instanceof InputError ? error.place.line : undefined;
    const message = error instanceof InputError ? error.reason : messageOf(error);
    editor.mark("error", [{ line, message }]);
    tell(`${line ? `Line ${line}` : "Error"}: ${message}`, true);
  }
  tabs.model = model;
}

/** Shows the text, if there is one. On an error the present model stays. */
async function open(source: Promise<string | undefined> | string, isOwn: boolean): Promise<void> {
  try {
    const text = await source;
    if (text === undefined) return;
    keepEdit();
    editor.text = text;
    isEdited = isOwn;
    const example = examples.findIndex(({ textContent }) => textContent === text);
    picker.value = example < 0 ? "" : String(example);
    await read();
  } catch (error) {
    tell(messageOf(error), true);
  }
}

async function share(): Promise<void> {
  try {
    keepEdit();
    history.replaceState(null, "", await linkTo(editor.text));
    const copied = await navigator.clipboard?.writeText(location.href).then(
      () => true,
      () => false,
    );
    tell(copied ? "The link is copied." : "The address of this page is now a link to the model.");
  } catch (error) {
    tell(messageOf(error), true);
  }
}

picker.append(
  element("option", { value: "" }, "Your own model"),
  ...examples.map(({ dataset }, i) => element("option", { value: String(i) }, dataset.title!)),
);
picker.onchange = () =>
  open(examples[Number(picker.value || NaN)]?.textContent ?? storedText() ?? "", false);
byId("open").onclick = () => fileInput.click();
byId("share").onclick = share;
fileInput.onchange = async () => {
  if (fileInput.files?.length) await open(textOf(fileInput.files[0]), true);
  fileInput.value = "";
};
for (const type of ["dragover", "dragleave", "drop"] as const) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop") open(textOf(event.dataTransfer.files[0]), true);
  });
}
addEventListener("pagehide", keepEdit);
addEventListener("hashchange", () => open(linkedText(location.hash), false));
open(storedText() ?? examples[0].textContent!, false).then(() =>
  open(linkedText(location.hash), false)
);
