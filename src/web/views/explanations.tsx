import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { isJvmError, type Log, readLog } from "../../../validators/trace/log.js";
import { plural } from "../../../validators/wording.js";
import { causeOf } from "../../common/errors.js";
import { printable } from "../../reports/printable.js";
import { rowsOf, spellLogged, spellNoError, type Traced, verdictOn } from "../../trace/rows.js";
import { Fix, Row } from "./cause-card.js";
import { Notice, Text } from "./controls.js";

/** Finds the causes of a log's errors in the jars. Only the page can. */
export type Explain = (log: Log, signal: AbortSignal) => Promise<readonly Traced[]>;

/** Each answer is a whole check, so none is started while the user still types. */
const PAUSE_MS = 300;

/** What `--trace` says of a pasted text. It is empty for mere words. */
export function Explanations({ text, explain }: { text: string; explain: Explain }): VNode | null {
  const [answer, setAnswer] = useState<readonly Traced[] | "working" | Error>([]);
  const log = useMemo(() => readLog(text), [text]);
  const isTrace = log.errors.some((one) => one.frames.length > 0 || (isJvmError(one) && one.message !== ""));
  // Until the effect has run, the answer is that to the earlier text.
  useLayoutEffect(() => {
    setAnswer(isTrace ? "working" : []);
    if (!isTrace) return undefined;
    const working = new AbortController();
    const timer = setTimeout(() => void explain(log, working.signal).then(setAnswer, setAnswer), PAUSE_MS);
    return () => {
      clearTimeout(timer);
      working.abort();
    };
  }, [text]);
  if (answer === "working")
    return (
      <p class="muted" aria-live="polite">
        Looking for the cause in the jars…
      </p>
    );
  if (answer instanceof Error) return <Notice tone="breaks">{printable(causeOf(answer))}</Notice>;
  if (answer.length === 0 && (isTrace || text.trim().includes("\n")))
    return <Notice tone="warns">{spellNoError("This text", log)}.</Notice>;
  return (
    <>
      {log.leftOut > 0 && (
        <Notice tone="warns">
          This text holds {plural(log.leftOut, "further error")}. Cut it down to have those explained.
        </Notice>
      )}
      {answer.map((traced) => (
        <article class={`card cause traced ${traced.found ? "breaks" : "dash"}`}>
          <h3>
            <Text>{spellLogged(traced)}</Text>
          </h3>
          <dl>
            {[["answer", verdictOn(traced)] as const, ...rowsOf(traced)].map(([label, value]) => (
              <Row label={label.replace(/^./, (first) => first.toUpperCase())}>
                {label === "fix" ? <Fix>{value}</Fix> : <Text>{value}</Text>}
              </Row>
            ))}
          </dl>
        </article>
      ))}
    </>
  );
}
