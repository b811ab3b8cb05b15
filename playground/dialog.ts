/** The one kind of dialog: a question, perhaps a field, and a button that acts. */

import { button, element } from "./dom";

export interface Question {
  readonly label: string;
  /** What the button says. */
  readonly action: string;
  readonly field?: Partial<Pick<HTMLInputElement, "value" | "type" | "readOnly">>;
  readonly complaint?: string;
  /** If it throws, the dialog stays, and says why. */
  readonly act?: (answer: string) => unknown;
}

/** Answers with the field's text, or with undefined when the visitor cancels. */
export function ask({ label, action, field, complaint = "", act }: Question): Promise<string | undefined> {
  const input = Object.assign(element("input", ""), { required: true, autocomplete: "off", spellcheck: false }, field);
  const fault = Object.assign(element("p", "fault", complaint), { role: "alert" });
  const buttons = element(
    "div",
    "buttons",
    button("", () => dialog.close(), "Cancel"),
    element("button", "primary", action),
  );
  const form = element("form", "", field ? element("label", "", label, input) : element("p", "", label), fault, buttons);
  const dialog = element("dialog", "", form);
  let answer: string | undefined;
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    try {
      await act?.(input.value.trim());
      answer = input.value.trim();
      dialog.close();
    } catch (error) {
      fault.textContent = (error as Error).message;
    }
  });
  document.body.append(dialog);
  dialog.showModal();
  input.select();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(answer);
    }),
  );
}
