/** The visitor's projects as plain data: for the browser's storage, and for a link. */

import type { Project, Session } from "../clients/typescript";

/** With the texts as they are in the page. */
export function projectsOf({ projects, texts }: Session): Project[] {
  const listed = new Set(projects.flatMap(({ documents }) => documents.map(({ path }) => path)));
  const unlisted = [...texts.keys()].filter((path) => !listed.has(path));
  return projects.map((project, index) => {
    const paths = [...project.documents.map(({ path }) => path), ...(index === 0 ? unlisted : [])];
    return { ...project, documents: paths.filter((path) => texts.has(path)).map((path) => ({ path, text: texts.get(path)! })) };
  });
}

export const textsOf = (projects: readonly Project[]): Map<string, string> =>
  new Map(projects.flatMap(({ documents }) => documents.map(({ path, text }) => [path, text] as const)));

export const parseCopy = (json: string | null): Project[] | undefined => (json === null ? undefined : (JSON.parse(json) as Project[]));

const LINK = "#code=";

/** The projects travel in the part of the address that no server sees. */
export async function linkTo(projects: readonly Project[]): Promise<string> {
  const packed = await through(new CompressionStream("deflate-raw"), JSON.stringify(projects)).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return new URL(LINK + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", ""), location.href).href;
}

export const isLink = (): boolean => location.hash.startsWith(LINK);

export async function linkedProjects(): Promise<Project[]> {
  const base64 = location.hash.slice(LINK.length).replaceAll("-", "+").replaceAll("_", "/");
  const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return (await through(new DecompressionStream("deflate-raw"), packed).json()) as Project[];
}

const through = (codec: GenericTransformStream, content: BodyInit): Response =>
  new Response(new Response(content).body!.pipeThrough(codec));
