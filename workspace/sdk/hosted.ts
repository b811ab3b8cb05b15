/** Writes out what a host has hidden or only described, since the SDK's compiler knows nothing but plain C#. */

import { createSnapshot, type Project } from "../../engine/snapshots/changes";
import { folderNameOf } from "../../engine/generation/generated";
import { isRegularFrame, textsToFrame } from "../../engine/generation/hosting";
import type { ProjectState } from "../../engine/snapshots/snapshot";
import type { declarationsQuery } from "../../openapi/queries/declarations";
import type { AnswerOf } from "../../openapi/query";
import { hasFrame, runnableText } from "../../src/generators/hosting/frame";
import type { Service, Subject } from "../service";

export interface PlainSubject {
  readonly subject: Subject;
  /** What the script at `path` is called now. */
  readonly path: string | undefined;
}

const isHosted = ({ options }: ProjectState): boolean =>
  options.host !== undefined || hasFrame(options) || Object.values(options.globals ?? {}).some((global) => typeof global !== "string");

export async function plainSubject(
  service: Service,
  tenant: string,
  subject: Subject,
  path: string | undefined,
  signal: AbortSignal,
): Promise<PlainSubject> {
  const { projects, documents } = subject.snapshot;
  if (!projects.some(isHosted)) return { subject, path };
  const ask = async <Answer>(query: string, request: object) =>
    JSON.parse(await service.ask(tenant, subject, query, request, signal)) as Answer;

  const renamed = new Map<string | undefined, string>();
  async function plainProject(project: ProjectState): Promise<Project> {
    const written = { ...project, documents: project.paths.map((each) => ({ path: each, text: documents.get(each)!.text })) };
    if (!isHosted(project)) return written;
    const { host: _host, prefix: _prefix, suffix: _suffix, allow: _allow, deny: _deny, mode, ...options } = project.options;
    const framed = textsToFrame(written);
    const texts = written.documents.map((document) => {
      if (!framed.includes(document)) return document;
      renamed.set(document.path, isRegularFrame(project.options) ? document.path.replace(/\.csx$/i, ".cs") : document.path);
      return { path: renamed.get(document.path)!, text: runnableText(document.text, project.options) };
    });
    const declared = options.globals && (await ask<AnswerOf<typeof declarationsQuery>>("declarations", { project: project.name }));
    const globals = declared && Object.fromEntries(declared.globals.map(({ name, type }) => [name, type]));
    const types = declared?.types ? [{ path: `${folderNameOf(project.name)}.Globals.g.cs`, text: declared.types }] : [];
    const returnType = mode === "template" ? "string" : options.returnType;
    return { ...written, documents: [...texts, ...types], options: { ...options, globals, returnType } };
  }
  const snapshot = createSnapshot(await Promise.all(projects.map(plainProject)));
  return { subject: { version: subject.version, snapshot }, path: renamed.get(path) ?? path };
}
