import { useEffect, useState } from "preact/hooks";
import type { Page } from "../../room/shapes";
import { call, inSession } from "../../wire/http";
import { wordsOf } from "../sending";
import type { AuditRecord } from "../shapes";

const AT_ONCE = 100;

interface Found extends Page<AuditRecord> {
  searching: boolean;
  refusal?: string;
}

const NOTHING: Found = { results: [], next: null, searching: true };

/** The server gives up on a page after a moment, so this asks again until it has a full one. */
export function useSearch(search: { query: string }): Found & { more(): void } {
  const [found, setFound] = useState(NOTHING);
  const [further, goFurther] = useState<{ search: object; from: Found } | null>(null);
  const from = further?.search === search ? further.from : null;
  useEffect(() => {
    let ended = false;
    const look = async () => {
      let results = from?.results ?? [];
      let next = from ? from.next : inSession(`audit/?limit=${AT_ONCE}&${search.query}`);
      const wanted = results.length + AT_ONCE;
      setFound({ results, next: null, searching: true });
      while (next && results.length < wanted) {
        const page: Page<AuditRecord> = await call(next.replace(/^.*?\/api\/v1\//, ""));
        if (ended) return;
        [results, next] = [[...results, ...page.results], page.next];
        setFound({ results, next, searching: Boolean(next) && results.length < wanted });
      }
    };
    look().catch((error) => {
      if (!ended) setFound((was) => ({ ...was, searching: false, refusal: wordsOf(error) }));
    });
    return () => {
      ended = true;
    };
  }, [search, from]);
  return { ...found, more: () => goFurther({ search, from: found }) };
}
