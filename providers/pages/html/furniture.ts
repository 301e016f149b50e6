import type { Element } from "./tree.ts";

const FURNITURE_TAG = /^(nav|aside|footer|header|menu|dialog|figcaption|form|label)$/;
const FURNITURE_ROLE = /^(navigation|banner|contentinfo|complementary|search|menu|menubar|toolbar|dialog|alertdialog)$/;

/** Words that authors of any site use in a class or id for what stands around an article. */
const FURNITURE_WORDS = `
  nav navbar navigation menu breadcrumbs? pagination pager toolbar masthead footer sidebar rail toc skip
  comments? commentlist disqus respond replies
  related\\w* recommend\\w* popular trending teasers? recirc\\w* readmore read-more more-stories read-next prev previous
  share\\w* sharing social\\w* follow likes? rating print
  ads? advert\\w* sponsor\\w* promo\\w* banner cta newsletter\\w* subscri\\w+ signup sign-up login donate donation
  cookies? consent gdpr modal popup overlay tooltip
  byline author bio dateline date timestamp meta metadata tags categories copyright disclaimer disclosure
  caption\\w* credits? gallery slideshow carousel player
  sr-only screen-reader\\w* visually-?hidden nocontent noprint editsection`;
const FURNITURE_NAME = new RegExp(`(?:^|[ -])(?:${FURNITURE_WORDS.trim().split(/\s+/).join("|")})(?=$|[ -])`);

/** Classes that describe the article or its layout, such as `tag-social` and `has-sidebar`, and not the element. */
const DESCRIPTIVE_CLASS = /^(tag|category|has|with|no|is|format|topic|language|hljs|token)-/;

/** Whether an element's markup says that it is a menu, banner, byline, caption, comment or the like. */
export function isFurniture(element: Element): boolean {
  if (element.tag === "body" || element.tag === "html") return false;
  if (FURNITURE_TAG.test(element.tag) || FURNITURE_ROLE.test(element.attributes.role ?? "")) return true;
  return FURNITURE_NAME.test(namesOf(element));
}

export function isHidden({ attributes }: Element): boolean {
  return (
    (attributes.hidden !== undefined && attributes.hidden !== "until-found") ||
    /display\s*:\s*none|visibility\s*:\s*hidden/i.test(attributes.style ?? "")
  );
}

/** The element's classes, id and microdata property, each in kebab case. */
export function namesOf({ attributes }: Element): string {
  return `${attributes.class ?? ""} ${attributes.id ?? ""} ${attributes.itemprop ?? ""}`
    .replace(/([a-z])([A-Z])/g, "$1-$2")
    .toLowerCase()
    .replace(/[_\d]+/g, "-")
    .split(/\s+/)
    .filter((name) => !DESCRIPTIVE_CLASS.test(name))
    .join(" ");
}
