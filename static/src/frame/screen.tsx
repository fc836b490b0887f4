import { type ReadonlySignal, signal } from "@preact/signals";
import { WhyDialog } from "../panels/why/why-dialog";
import { AccountBar } from "./account-bar";
import { DealingDialogs } from "./dealing-dialogs";
import { Desktop } from "./dock/desktop";
import { Header } from "./header";
import { Help } from "./help";
import { LessonDialog } from "./lesson-dialog";
import { Menu } from "./menu";
import { view } from "./navigation";
import type { Page } from "./page";
import { Phone } from "./phone";
import { Question } from "./question";
import { Search } from "./search";
import { StatusBar } from "./status-bar";

const phone = matches("(max-width: 999px)");
const narrow = matches("(max-width: 1199px)");

export function Screen({ page }: { page: Page }) {
  return (
    <div class="screen" data-view={view.value}>
      <Header page={page} />
      <AccountBar page={page} />
      {phone.value ? <Phone /> : <Desktop narrow={narrow.value} />}
      <StatusBar page={page} />
      <Help />
      <Search />
      <Menu />
      <Question />
      <DealingDialogs />
      <WhyDialog />
      <LessonDialog page={page} />
    </div>
  );
}

function matches(query: string): ReadonlySignal<boolean> {
  const media = matchMedia(query);
  const matched = signal(media.matches);
  media.addEventListener("change", () => {
    matched.value = media.matches;
  });
  return matched;
}
