export interface PageNotice {
  /** A later notice on the same topic replaces the earlier one. */
  readonly topic: string;
  readonly tone: "info" | "warning" | "error";
  readonly message: string;
  /** It is of a lasting state and not of an event, so once it is dismissed it stays so, over a reload too. */
  readonly standing?: boolean;
}

let shown = $state.raw<PageNotice[]>([]);

/** Messages about the page as a whole, which stay until they are dismissed. */
export const notices = {
  get all() {
    return shown;
  },
  show(notice: PageNotice) {
    shown = [...shown.filter(({ topic }) => topic !== notice.topic), notice];
  },
  dismiss(topic: string) {
    shown = shown.filter((notice) => notice.topic !== topic);
  },
};
