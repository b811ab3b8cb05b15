/** The list of files, and what can be done to them. */

import type { Change, Session } from "../clients/typescript";
import { linkTo, projectsOf } from "./copy";
import { ask } from "./dialog";
import { button, byId, element } from "./dom";
import { EXAMPLES } from "./examples";

export class Files {
  private current: string | undefined;

  constructor(
    private readonly session: Session,
    private readonly open: (path: string) => void,
  ) {
    byId("rename").addEventListener("click", () => void this.rename(this.current!));
    byId("delete").addEventListener("click", () => void this.delete(this.current!));
    byId("reset").addEventListener("click", () => void this.reset());
    byId("share").addEventListener("click", () => void this.share());
  }

  /** `current` is undefined while the editor shows no file. */
  draw(current: string | undefined): void {
    this.current = current;
    const rows = projectsOf(this.session).flatMap(({ name, documents }) => [
      element(
        "h2",
        "",
        name,
        Object.assign(
          button("add", () => void this.add(name), "+"),
          { ariaLabel: `Add a file to ${name}` },
        ),
      ),
      ...documents.map(({ path }) =>
        Object.assign(
          button("file", () => this.open(path), path),
          { ariaCurrent: String(path === current) },
        ),
      ),
    ]);
    byId("files").replaceChildren(...rows);
    for (const id of ["rename", "delete"]) byId(id).hidden = current === undefined;
  }

  private change(...changes: Change[]): Promise<unknown> {
    return this.session.write("changes", { changes });
  }

  private async add(project: string): Promise<void> {
    const act = (path: string) => {
      if (this.session.texts.has(path)) throw new Error(`There is a file '${path}' already.`);
      return this.change({ op: "put", path, text: "", project });
    };
    const path = await ask({ label: "Name of the new file", action: "Add", field: { value: "New.cs" }, act });
    if (path) this.open(path);
  }

  private async rename(path: string): Promise<void> {
    const act = (to: string) => to === path || this.change({ op: "rename", path, to });
    const to = await ask({ label: `New name of ${path}`, action: "Rename", field: { value: path }, act });
    if (to) this.open(to);
  }

  private async delete(path: string): Promise<void> {
    await ask({ label: `Delete ${path}? This cannot be undone.`, action: "Delete", act: () => this.change({ op: "remove", path }) });
  }

  private async reset(): Promise<void> {
    const act = () =>
      this.change(
        ...this.session.projects.map(({ name }): Change => ({ op: "removeProject", name })),
        ...EXAMPLES.map((project): Change => ({ op: "putProject", project })),
      );
    await ask({ label: "Replace all your files with the examples? This cannot be undone.", action: "Replace", act });
  }

  private async share(): Promise<void> {
    const value = await linkTo(projectsOf(this.session));
    const label = "This link holds a copy of all your files, as they are now.";
    await ask({
      label,
      action: "Copy",
      field: { value, readOnly: true },
      act: () => (isSecureContext ? navigator.clipboard.writeText(value) : document.execCommand("copy")),
    });
  }
}
