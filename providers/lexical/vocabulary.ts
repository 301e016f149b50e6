export const words = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

/** English words that carry no fact. In other languages, their frequency in the sources discounts such words. */
export const FUNCTION_WORDS = words(`
  a about above according across after again against all almost along already also although am among an and another any
  are around as at be because been before being below between both but by can could currently did do does doing down
  during each either even ever every few for from further had has have having he her here hers herself him himself his
  how however i if in including into is it its itself just later least less many may me meanwhile might more moreover
  most much must my nearly now of off on once only onto or other others our out over own per said same says several
  shall she should since so some still such than that the their theirs them themselves then there therefore these they
  this those though through throughout thus to too toward towards under until up upon us very via was we well were what
  when where whereas whether which while who whom whose why will with within would yet you your`);

export const NEGATIONS = words(`
  not no never neither nor none nobody nothing cannot without unable
  nicht kein keine keinen keiner keinem nie niemals pas jamais aucun aucune nunca ningún ninguna não nenhum non niet
  geen nooit inte ikke не нет никогда لا لم لن ليس नहीं`);

/** Words that deny without a negation, so that "failed to open" agrees with "did not open". */
export const IMPLIED_NEGATIONS =
  /^(?:(?:fail|refus|declin|lack|den[iy]|reject|prevent|avoid|stop|ceas|prohibit|exclud|omit|omitt|ignor|forbid)(?:e|e?s|ed|ing|den|ped)?|ban(?:s|ned)?|rarely|seldom|hardly|barely|scarcely|instead|rather|except|free|absent|im(?:possible|mune)|illegal|un(?!it|der)\w+(?:ed|ble|wn|ly)|\w{3,}less)$/i;

/** Words that start a new clause, which a negation before them does not reach. */
export const CLAUSE_OPENERS = words("and but so because although though while whereas which who when where if since");

/** Words that stand for something in the sentence before. */
export const BACK_REFERENCES = words("it its they their them he his she her this these that those such there");

/** Words that a paraphrase adds or exchanges without saying anything new. */
export const LIGHT_WORDS = words(`
  get gets got make makes made take takes took come comes came go goes went give gives gave see sees saw use uses used
  happen happens happened occur occurs occurred become becomes became called known found located lies reach reaches
  reached mainly mostly largely chiefly usually typically generally often roughly approximately really actually
  indeed fact know total overall today`);

/** Words before a number that let it be a rounded one. */
export const HEDGES = words("about around roughly approximately nearly almost some over than under estimated");

/** Symbols, and the words that they are compared as. */
export const SYMBOLS: ReadonlyMap<string, string> = new Map(
  Object.entries({ "%": "percent", "％": "percent", $: "dollar", "€": "euro", "£": "pound" }),
);

export const MONTHS = [
  ...words("january february march april may june july august september october november december"),
] as const;

/** Each line is one choice: its alternatives are split by `|`, and the words within one alternative mean the same. */
export const RIVALS = `
  rose rise risen increase grew grow grown gain climb raise | fell fall fallen decrease decline drop shrank shrink reduce
  more higher above over larger greater | less fewer lower below under smaller
  most highest largest biggest maximum | least lowest smallest minimum
  before earlier | after later
  won win | lost lose
  faster | slower
  better best | worse worst
  longer longest | shorter shortest
  oldest older | youngest younger newest newer
  approve accept pass | reject refuse
  allow permit | ban forbid prohibit
  open | close
  bought buy | sold sell
  succeed success | fail failure
  profit | loss
  safe | unsafe dangerous
  legal | illegal
  possible | impossible
  enable | disable
  north northern | south southern | east eastern | west western
  doubled | tripled | halved
  monday | tuesday | wednesday | thursday | friday | saturday | sunday
  seconds | minute | hour | day | week | month | year | decade | century
  mm millimetre millimeter | cm centimetre centimeter | metre meter | km kilometre kilometer | mile | feet foot | inch
  mg milligram | gram | kg kilogram | ton tonne
  kb kilobyte | mb megabyte | gb gigabyte | tb terabyte
  kw kilowatt | mw megawatt | gw gigawatt
  dollar | euro | pound | yen`;
