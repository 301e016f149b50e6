import fc from "fast-check";

export const SEEDED = { seed: 1936, numRuns: 200 };

const PIECES = [
  ..."The dam|It|Dr.|U.S.|opened|not|in 1936|3.5|1,200|May|水坝|เขื่อน|。|😀|\ud800|\0|\u00a0|\u2029".split("|"),
  ...'. |! |?|…| | | | |\n|\n\n|\r\n|\t|"|“|”|(|)|[1]|[|]|*|**|_|`|# |- |> |1. |<b>|&amp;|\\|https://a.example'.split(
    "|",
  ),
  "|",
];

/** Text that is dense in whatever a sentence splitter or a Markdown reader could trip over. */
export const trickyText = fc
  .array(fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...PIECES) }, fc.string({ unit: "binary", maxLength: 3 })), {
    maxLength: 60,
    size: "max",
  })
  .map((pieces) => pieces.join(""));
