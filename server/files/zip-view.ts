import { z } from "zod";

/** The pages get it like this. Over REST, the answer is the file itself. */
export const zipView = z.object({ name: z.string(), mediaType: z.literal("application/zip"), base64: z.string() });
