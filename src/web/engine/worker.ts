// Does one job for the page, which then ends the worker.
import { causeOf } from "../../common/errors.js";
import { decodeLoosely } from "../../common/text.js";
import { checkFiles, diffIn, repairFile } from "./engine.js";
import { bytesOf } from "./files.js";
import type { Answer, Job, Jobs } from "./jobs.js";

const answer = (message: Answer): void => postMessage(message);

async function work({ kind, given }: Job): Promise<Jobs[keyof Jobs]["result"]> {
  switch (kind) {
    case "check":
      return checkFiles(given, (progress) => answer({ progress }));
    case "repair":
      return repairFile(given);
    case "diff":
      return diffIn(given);
    case "text":
      return decodeLoosely(bytesOf(given));
  }
}

addEventListener("message", ({ data }: MessageEvent<Job>) => {
  work(data)
    .then((result) => answer({ result }))
    .catch((error) => answer({ failure: causeOf(error) }));
});
