import { extractTextItems, getDocumentProxy, getMeta } from "unpdf";
import { type PageLimits, tooLarge } from "../limits.ts";
import type { Draft } from "../page.ts";
import { PageError } from "../page-error.ts";
import { withExpansionLimit } from "./pdf-expansion.ts";
import { layOut } from "./pdf-layout.ts";

/** What programs put in the title field when the author left it empty. */
const PLACEHOLDER_TITLE = /^(untitled|microsoft (word|powerpoint) - )|\.(docx?|pdf|dvi|tex|indd|rtf|odt|qxd)$/i;

export function readPdf(bytes: Buffer, limits: PageLimits): Promise<Draft[]> {
  return withExpansionLimit(limits, async () => {
    const pdf = await open(bytes);
    try {
      if (pdf.numPages > limits.pdfPages) throw tooLarge(`The PDF has ${pdf.numPages} pages`, limits.pdfPages);
      const { paragraphs, headline } = layOut((await extractTextItems(pdf)).items);
      if (!paragraphs.some((paragraph) => /\p{L}/u.test(paragraph))) {
        const message =
          "The PDF has no text to read: it is scanned or blank, or its fonts have no Unicode table. Run it through OCR and send the result.";
        throw new PageError("scanned_pdf", message);
      }
      const { info } = await getMeta(pdf);
      return [
        {
          text: paragraphs.join("\n\n"),
          title: info.Title?.trim() && !PLACEHOLDER_TITLE.test(info.Title) ? info.Title : headline,
          author: info.Author,
          date: info.CreationDate?.replace(/^D:|'|(?<=Z).*/g, ""),
        },
      ];
    } finally {
      await pdf.loadingTask.destroy();
    }
  });
}

function open(bytes: Buffer) {
  return getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 }).catch((cause: unknown) => {
    if (!(cause instanceof Error && cause.name === "PasswordException")) throw cause;
    throw new PageError("encrypted_source", "The PDF is encrypted with a password. Save a copy without one.");
  });
}
