/** Imported before any schema is made. zod would compile each with `new Function`, which a page's content policy may forbid. */

import { config } from "zod";

config({ jitless: true });
