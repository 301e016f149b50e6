import { type Element, findAll, textOf } from "./tree.ts";

const FURNITURE_TAG = /^(nav|aside|footer|header|menu|dialog|figcaption|form|label)$/;
const FURNITURE_ROLE = /^(navigation|banner|contentinfo|complementary|search|menu|menubar|toolbar|dialog|alertdialog)$/;

const RIVAL = anyWord(`
  comments?(?!-(?:open|closed|enabled|allowed)) commentlist disqus respond replies
  cookies? consent gdpr`);
const UNSEEN = anyWord("sr-only screen-reader\\w* visually-?hidden editsection headerlink");

/** Words that authors of any site use in a class or id for what stands around an article. */
const FURNITURE = anyWord(`
  nav navbar navigation menu breadcrumbs? pagination pager toolbar masthead footer sidebar rail toc skip
  related\\w* recommend\\w* popular trending teasers? recirc\\w* readmore read-more more-stories read-next prev previous
  share\\w* sharing social\\w* follow likes? rating print
  ads? advert\\w* sponsor\\w* promo\\w* banner cta newsletter\\w* subscri\\w+ signup sign-up login donate donation
  modal popup overlay tooltip
  byline author bio dateline date timestamp meta metadata tags categories copyright disclaimer disclosure
  caption\\w* credits? gallery slideshow carousel player nocontent noprint`);

/** Classes that describe the article or its layout, such as `tag-social` and `has-sidebar`, and not the element. */
const DESCRIPTIVE_CLASS = /^(tag|category|has|with|no|is|format|topic|language)-/;
const INLINE_TAG = /^(a|span|em|strong|b|i|time|cite|abbr)$/;

/** The elements whose markup says that they are menus, banners, bylines, captions, comments or the like. */
export function findFurniture(root: Element): Set<Element> {
  const furniture = new Set<Element>();
  const visit = (parent: Element) => {
    const inSentence = parent.children.some((child) => typeof child === "string" && /\p{L}{2}/u.test(child));
    for (const element of parent.children) {
      if (typeof element === "string") continue;
      // Dropping `<span class="date">` from the middle of a sentence would change what it says.
      const isWords = inSentence && INLINE_TAG.test(element.tag) && parent.tag === "p";
      if (UNSEEN.test(namesOf(element)) || (!isWords && isFurniture(element))) furniture.add(element);
      // Highlighters name pieces of code `comment` and `meta`, and a quotation's footer says who spoke.
      if (!/^(pre|code|blockquote)$/.test(element.tag)) visit(element);
    }
  };
  visit(root);
  return furniture;
}

/** Readers' comments and consent notices, which are prose and can be much longer than the article. */
export function isRival(element: Element): boolean {
  return RIVAL.test(namesOf(element));
}

export function isHidden({ tag, attributes }: Element): boolean {
  // Pages hide their whole body until a script has run.
  if (tag === "html" || tag === "body") return false;
  return (
    (attributes.hidden !== undefined && attributes.hidden !== "until-found") ||
    /display\s*:\s*none|visibility\s*:\s*hidden/i.test(attributes.style ?? "")
  );
}

function isFurniture(element: Element): boolean {
  if (/^(html|body|main|t[dhr])$/.test(element.tag)) return false;
  if (FURNITURE_TAG.test(element.tag) || FURNITURE_ROLE.test(element.attributes.role ?? "")) return true;
  const names = namesOf(element);
  if (RIVAL.test(names)) return true;
  return FURNITURE.test(names) && !isEmbeddedQuote(element, names);
}

/** A post quoted from a social network is part of the article, unlike the buttons that share it. */
function isEmbeddedQuote(element: Element, names: string): boolean {
  return /social|embed/.test(names) && (element.tag === "blockquote" || findAll(element, "blockquote").length > 0);
}

/** The element's classes, id and microdata property, each in kebab case. */
function namesOf(element: Element): string {
  const { class: classes = "", id = "", itemprop = "" } = element.attributes;
  return `${classes} ${id && isAnchor(element, id) ? "" : id} ${itemprop}`
    .replace(/([a-z])([A-Z])/g, "$1-$2")
    .toLowerCase()
    .replace(/[_\d]+/g, "-")
    .split(/\s+/)
    .filter((name) => !DESCRIPTIVE_CLASS.test(name))
    .join(" ");
}

/** Generators make an id from a heading's words, so `id="cookies"` may be a section about cookies. */
function isAnchor(element: Element, id: string): boolean {
  if (/^h[1-6]$/.test(element.tag) || element.parent?.tag.match(/^h[1-6]$/)) return true;
  if (element.tag !== "section" || /^(comments|related)/.test(id)) return false;
  const heading = element.children.find((child) => typeof child !== "string" && /^h[1-6]$/.test(child.tag));
  const letters = (text: string) => text.toLowerCase().replace(/\P{L}/gu, "");
  return typeof heading === "object" && letters(textOf(heading)) === letters(id);
}

function anyWord(words: string): RegExp {
  return new RegExp(`(?:^|[ -])(?:${words.trim().split(/\s+/).join("|")})(?=$|[ -])`);
}
