/** A TCP relay in front of the service, whose connections a test can cut. */

import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

export async function startRelay(target) {
  const sockets = new Set();
  const relay = { url: "", isDown: false, dropsAnswers: false, cut: () => sockets.forEach((socket) => socket.destroy()) };
  const server = createServer((near) => {
    if (relay.isDown) return near.destroy();
    const far = connect(Number(new URL(target).port), "127.0.0.1");
    near.pipe(far).on("data", (data) => relay.dropsAnswers || near.write(data));
    for (const socket of [near, far]) {
      sockets.add(socket);
      socket.on("error", () => {}).on("close", () => [near, far].forEach((end) => sockets.delete(end.destroy())));
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  relay.url = `http://127.0.0.1:${server.address().port}`;
  onTestFinished(() => {
    relay.cut();
    server.close();
  });
  return relay;
}
