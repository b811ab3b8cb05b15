/** The server inside the extension: `diesis lsp`, without the other commands. */

import { command } from "../../bin/lsp";

void command.parseAsync(process.argv.slice(2), { from: "user" });
