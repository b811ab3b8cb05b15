/** Made-up packages, in a folder or on a V3 feed on loopback. They are given as `{"Id 1.0.0": {needs, files, manifest}}`. */

import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished } from "vitest";
import { folderOf, zipOf } from "../import/trees";

function entriesOf(packages) {
  return Object.entries(packages).map(([name, { needs = {}, files, manifest = "" }]) => {
    const [id, version] = name.split(" ");
    const dependencies = Object.entries(needs).map(([other, range]) => `<dependency id="${other}" version="${range}" />`);
    const listed = manifest || `<dependencies>${dependencies.join("")}</dependencies>`;
    const nuspec = `<package><metadata><id>${id}</id><version>${version}</version>${listed}</metadata></package>`;
    return { id, key: id.toLowerCase(), version, nuspec, files: files ?? { [`lib/netstandard2.0/${id}.dll`]: "" } };
  });
}

export function packageFolder(packages) {
  const all = entriesOf(packages).flatMap(({ key, version, nuspec, files }) =>
    Object.entries({ [`${key}.nuspec`]: nuspec, ...files }).map(([path, content]) => [`${key}/${version}/${path}`, content]),
  );
  return folderOf(Object.fromEntries(all));
}

/** `intercept` may answer a request itself, and then returns true. */
export async function startFeed(packages, intercept = (_request, _response): unknown => false) {
  const bodies = new Map();
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    if (!intercept(request, response)) response.writeHead(bodies.has(request.url) ? 200 : 404).end(bodies.get(request.url));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${server.address().port}`;
  bodies.set(
    "/index.json",
    JSON.stringify({ version: "3.0.0", resources: [{ "@id": `${origin}/content/`, "@type": "PackageBaseAddress/3.0.0" }] }),
  );
  const entries = entriesOf(packages);
  for (const { id, key, version, nuspec, files } of entries) {
    const versions = entries.filter((other) => other.key === key).map((other) => other.version);
    bodies.set(`/content/${key}/index.json`, JSON.stringify({ versions }));
    bodies.set(`/content/${key}/${version}/${key}.${version}.nupkg`, zipOf({ [`${id}.nuspec`]: nuspec, ...files }));
  }
  return { url: `${origin}/index.json`, requests };
}
