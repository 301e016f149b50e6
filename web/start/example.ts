import { fromText } from "./use-sources.ts";

const NOTES = `A galley proof is a first printing of a text, made so that it can be corrected before it is published. The name comes from the galley, the shallow metal tray in which a compositor kept lines of type.

Galley proofs were printed on long strips of paper, because the type had not yet been divided into pages. Wide margins left room for the corrections of the author and the proofreader.

Proofreaders marked each mistake twice. A small mark in the line showed the place, and a sign in the margin told the compositor what to do. The word stet, Latin for "let it stand", cancelled a correction.

Corrections were cheapest at the galley stage. Once the type was made up into pages, one added line could push text through every later page of the chapter.

Publishers now send proofs as digital files, but many still call them galleys. Bound galleys are sent to reviewers some months before a book is published.`;

/** A first run that works on any server: it needs no model, no search and no network. */
export const example = () => ({
  topic: "What a galley proof is for",
  sources: [fromText(NOTES, "Notes on galley proofs")],
});
