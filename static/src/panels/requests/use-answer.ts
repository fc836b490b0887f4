import { useEffect, useState } from "preact/hooks";
import { call, inSession, Refused } from "../../wire/http";
import { t } from "./language";

const TYPING_MS = 200;

interface Answered<Answer> {
  answer?: Answer;
  failure?: string;
}

/** What a route of the session says to the latest question. With a `body`, it waits for a pause. */
export function useAnswer<Answer>(route: string | false, body?: unknown): Answered<Answer> {
  const question = JSON.stringify([route, body]);
  const [latest, setLatest] = useState<Answered<Answer> & { question?: string }>({});
  useEffect(() => {
    if (!route) return undefined;
    let wanted = true;
    const keep = (found: Answered<Answer>) => wanted && setLatest({ ...found, question });
    const ask = () =>
      call<Answer>(inSession(route), body ? "POST" : "GET", body).then(
        (answer) => keep({ answer }),
        (error) =>
          keep({
            failure:
              error instanceof Refused ? error.message : t("The server could not be reached."),
          }),
      );
    const timer = setTimeout(ask, body ? TYPING_MS : 0);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [question]);
  return latest.question === question ? latest : {};
}
