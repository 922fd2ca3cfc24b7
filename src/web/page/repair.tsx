import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { groupBy } from "../../../validators/collections.js";
import { plural } from "../../../validators/wording.js";
import { causeOf } from "../../common/errors.js";
import type { RepairedBytes } from "../../repair/repair.js";
import type { Change } from "../../repair/result.js";
import { headlinesOf } from "../../reports/headlines.js";
import { printable } from "../../reports/printable.js";
import type { Jobs } from "../engine/jobs.js";
import { Notice, Text, usePaged } from "../views/controls.js";
import { Dialog } from "../views/dialog.js";
import { Icon } from "../views/icon.js";
import { TONES } from "../views/summary.js";
import { fileNameOf } from "../views/wording.js";
import { download } from "./downloads.js";
import { runJob } from "./run-job.js";
import { withSuffix } from "./setup.js";

interface Props {
  readonly job: Jobs["repair"]["given"];
  /** It is not known yet whether the repair is safe. */
  readonly isUntried: boolean;
  /** Checks the repaired jar in the place of that file. */
  readonly onCheck: (repaired: File) => void;
}

export function RepairButton(props: Props): VNode {
  const [isOpen, setOpen] = useState(false);
  const name = printable(props.job.jar.path);
  return (
    <>
      <button class="primary" onClick={() => setOpen(true)}>
        <Icon name="wrench" /> {props.isUntried ? "Try to repair" : "Repair"}{" "}
        {props.job.setup.files.length > 1 ? name : "this jar"}
      </button>
      {isOpen && (
        <Dialog kind="The repair of" title={name} onClose={() => setOpen(false)}>
          <Repair {...props} />
        </Dialog>
      )}
    </>
  );
}

function Repair({ job, onCheck }: Props): VNode {
  const [result, setResult] = useState<RepairedBytes>();
  const [failure, setFailure] = useState<string>();
  useEffect(() => {
    const running = new AbortController();
    runJob("repair", job, running.signal).then(setResult, (error) => setFailure(causeOf(error)));
    return () => running.abort();
  }, []);
  const byRule = useMemo(() => [...groupBy(result?.changes ?? [], ({ rule }) => rule)], [result]);
  if (failure !== undefined) return <Notice tone="breaks">{printable(failure)}</Notice>;
  if (result === undefined)
    return (
      <>
        <p role="status">Repairing a copy, and checking it. Close this to cancel.</p>
        <progress aria-label="Repairing" />
      </>
    );
  const { bytes, changes, report } = result;
  if (bytes === undefined)
    return <Notice tone="warns">Nothing in this jar can be mended without a compiler.</Notice>;
  const errors = report.findings.filter(({ severity }) => severity === "error").length;
  const name = withSuffix(fileNameOf(job.jar.path), "-repaired");
  return (
    <>
      <Notice tone={TONES[report.status]}>
        <p role="status">
          <b>{plural(changes.length, "change")}.</b> The repaired jar has {plural(errors, "error")} and{" "}
          {plural(report.findings.length - errors, "warning")}. {headlinesOf([report]).join(". ")}.
        </p>
      </Notice>
      <div class="buttons">
        <button class="primary" onClick={() => download(name, bytes)}>
          <Icon name="download" /> Download the repaired jar
        </button>
        <button onClick={() => onCheck(new File([bytes], name))}>Show the repaired jar</button>
      </div>
      {byRule.map(([rule, ofRule]) => (
        <Changes rule={rule} changes={ofRule} />
      ))}
    </>
  );
}

function Changes({ rule, changes }: { rule: string; changes: readonly Change[] }): VNode {
  const [shown, more] = usePaged(changes, 5, 200);
  return (
    <>
      <h3>
        For <code>{rule}</code>
      </h3>
      <ul class="card rows">
        {shown.map(({ message }) => (
          <li>
            <Text>{message}</Text>
          </li>
        ))}
      </ul>
      {more}
    </>
  );
}
