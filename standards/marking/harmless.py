"""What people write around a designation without changing its limits."""

import re

_START, _END = r"(?<![^\W_])", r"(?![^\W_])"
_CODE = r"[^\W_]+(?:[-./][^\W_]+)*"
# A label must not swallow the designation, as in `для детали 25H7`.
_NO_DESIGNATION = (
    r"(?![øфd]?[0-9.]+[a-zнекрмс]{1,2}[0-9]{1,2}(?![^\W_])|(?:[mм]|tr|тр)[0-9]|[3-9][eghен](?![^\W_]))"
)
_WITH_A_DIGIT = rf"{_NO_DESIGNATION}(?=[^\W\d]*[-./]?[^\W\d]*[0-9]){_CODE}"
_NUMBER_SIGN = r"(?:№|#|nr?[o°º]\.?|nr\.?|номер|number)"
_PIECES = r"(?:шт(?:ук[аи]?)?|компл(?:ект(?:а|ов)?)?|к-та?|ед|пар[аы]?|pcs?|pieces?|ea|sets?|pairs?|off)"
_ACCESSORY = r"ручк|рукоят|паспорт|сертиф|свидет|футляр|упаков|поверк|калибровк|ндс|handle|cert|case|box"


def _any(*patterns: str) -> re.Pattern[str]:
    return re.compile(rf"{_START}(?:{'|'.join(patterns)})(?:(?<=\.)|{_END})", re.IGNORECASE)


# In Cyrillic capitals, so that the fields U8 and X12 and the size 40х7 are not among them.
_STEELS = re.compile(
    rf"(?<![^\W_])(?<![-+±×.])(?<!\b[MМ] )(?<!\b[TТ][rрРR] )"
    r"(?:У(?:[789]|1[0-3])[АA]?|Х12(?:МФ?|Ф1)?|[234]0Х13|95Х18|Р18"
    r"|Р[0-9]{1,2}[МКФ][0-9](?:[КФ][0-9])?|[ВТ][0-9]{0,2}К[0-9]{1,2}М?|9Х[СФ1]|65Г|[0-9]{2}Х[0-9]{2}Н[0-9]+Т?"
    r"|[1-4][05]Х[НМГ]?А?(?! [0-9.]+(?:$|[- ]+[0-9][cсeеghHН]\b)| ?\(?[-+±][0-9])"
    r"|U(?:[789]|1[0-3])A|R6M5"
    rf"|(?:[ADOM]2|D3|O1|M42)(?= (?i:(?:tool )?steel))){_END}"
)
_PHRASES = _any(
    # Each holds a word that means something else on its own.
    r"taper[- ]?lock|(?:hex(?:agon(?:al)?)?|taper(?:ed)?) (?:handle|shank)s?|solid carbide",
    r"(?:кони|конус|шестигран)\w+ (?:хвостовик|ручк|рукоят)\w*",
    r"(?:hard )?chrom(?:e|ium)[- ]plated|wear[- ]resistant|(?:single|one)[- ]start|iso(?= metric)",
    r"пр-в[оа]|пр-ль|и пр\.|б/у|б/н|тв\.? ?спл\w*\.?|т/с|к-т|made in|[12][- ]?(?:х[- ]?)?стор\w*\.?",
    rf"(?:без|without|w/o|no|w/) ?(?:{_ACCESSORY})\w*",
    r"с (?:хромов\w+ )?покрытием|(?:double|single)[- ]end(?:ed)?",
    r"iso(?:/iec)? ?(?:286|965|261|9001|17025)(?:-[0-9])?",
    r"(?:ту|стп|сто) ?[0-9]+(?:[-./][0-9]+)*",
    r"hrc[эc]? ?[0-9]{2}(?:(?:-|\.+|…)[0-9]{2})?|[0-9]{2}(?:(?:-|\.+|…)[0-9]{2})? ?hrc[эc]?",
    r"(?-i:R[az]) ?[0-9]+(?:\.[0-9]+)?|(?<=[а-я]{3} )(?-i:(?!К\. ?И|Л\. ?Р)[А-Я]\. ?[А-Я]\.)",
    r"(?:19|20)[0-9]{2} ?(?:г\.? ?в\.?|г\.?|года?)",
)
# Not the last number of a size: `М12 х 2 шт.` is left for a question.
_COUNTS = re.compile(
    rf"(?<![^\W_])(?<![0-9]\.)(?<![×+±])(?<!(?-i:[0-9 ][xх×]) )(?<![0-9] [XХ] )"
    rf"(?:(?:кол(?:-во|ичество|\.)?|qty\.?|quantity|(?:set|pack) of)[ :-]*[1-9][0-9]*"
    rf"(?: ?{_PIECES}\.?| ?$|(?=[,;)]))"
    rf"|(?:(?<=[0-9][ghHН] )|(?<=[hHН][0-9] ))[xх×] ?[1-9][0-9]* ?{_PIECES}\.?"
    rf"|(?:кол-во|qty\.?|(?:set|pack) of)[ :-]*[1-9][0-9]*|[1-9][0-9]* ?{_PIECES}\.?)(?![^\W_]|\.[0-9])",
    re.IGNORECASE,
)
_LABELLED = re.compile(
    rf"(?:{_START}(?:арт(?:икул)?|инв|зав|сер|код|черт(?:еж[ау]?)?|поз|цех[а]?|уч(?:асток)?|склад|яч(?:ейка)?"
    r"|ящик|полка|стеллаж|шкаф|дет(?:ал[ьи])?|изд(?:ели[ея])?|оп|заказ|партия|мод(?:ель)?|тип|исп(?:олнение)?|ст(?:ал[ьи])?"
    r"|s/?n|p/?n|art|cat|item|part|ref|sku|model|type|serial|code|dwg|drawing|order|lot|id|shop|aisi)"
    rf"(?![^\W\d_])[.:]? ?{_NUMBER_SIGN}?|[№#]|{_START}{_NUMBER_SIGN})[ :-]{{0,2}}{_WITH_A_DIGIT}",
    re.IGNORECASE,
)
# No size or deviation is written so.
NUMERIC_CODES = re.compile(
    r"(?<![^\W_])(?<![0-9]\.)(?<![+±×])(?<![^\W\d][-./])"
    r"(?:[0-9]{4,}(?:[-./][0-9]+)*|[0-9]+(?:-[0-9]+){2,}|[0-9]{3}-[0-9]{3,}|[0-9]+-[0-9]{5,}"
    r"|[0-9]+(?:\.[0-9]+){2,}(?:-[0-9]+)?)"
    r"(?![^\W_]|\.[0-9])|(?<=[0-9][^\W\d]-)(?:[0-9]{4,}|0[0-9]+)(?![^\W_]|\.[0-9])"
)

PIECES = (_COUNTS, _STEELS, _PHRASES, _LABELLED)

# Words that would otherwise be asked about: adjectives, abbreviations, and those as short as a tolerance.
WORDS = re.compile(
    r"(?:рабоч|предельн|(?:одно|двух?)(?:сторонн|предельн)|листов|(?:не)?полн|штампованн|твердосплавн|тверд"
    r"|цилиндрическ|стальн|хромированн|закаленн|кален|азотированн|легированн|нержавеющ|углеродист|алмазн"
    r"|инструментальн|измерительн|мерительн|быстрорежущ|износостойк|керамическ|оснащенн|цельн|сборн|сменн"
    r"|нов|стар|запасн|резервн|цехов|заводск|серийн|инвентарн|импортн|покупн|собственн|стандартн|поверенн"
    r"|калиброванн|аттестованн|удлиненн|облегченн|однозаходн|деревянн|пластиков|красн|основн|механическ"
    r"|[а-я]{2,}(?:[внлж]|ург|тай|сий|ец|ман|оль)ск|немецк)[а-я]{2,3}"
    r"|(?:одно|двух?)ст[а-я]*|раб|цил(?:индр)?|хром|твердоспл|инстр|нерж|нов|зап|изг|произв|пред|компл|серт"
    r"|шт|ст|зав|инв|арт|дет|изд|черт|исп|мат|г|ооо|ао|тд|тм|ип|пк|рф|з-д|вк|hm|tc|co|ag|uk|us|ltd|inc|corp|cert"
    r"|вставк[а-я]+|насадк[а-я]+|ручк[а-я]+|steel|carbide|chrome|handle|hardened|paper|spring|bearing",
    re.IGNORECASE,
)
# They join other words, and alone are not worth a remark.
CONNECTIVES = re.compile(
    rf"{_START}(?:(?:со|из|на|по|от|во|of|to|by|on|at|and|the|with|only|только)"
    rf"|(?-i:[свкуa]|(?<![0-9] )[СВ])(?= (?:[^\W\d]{{3}}|\0{{3}}))|(?-i:и|И)"
    rf"|(?<![0-9] )in(?= [^\W\d]{{2}})){_END}|&",
    re.IGNORECASE,
)
FINE_PITCH = _any(r"(?:с )?мелк\w+(?: шаг\w*)?", r"fine(?: pitch)?")
COARSE_PITCH = _any(r"(?:с )?(?:крупн|основн)\w+ шаг\w*", r"coarse(?: pitch)?")
RIGHT_HAND = _any(r"прав(?:ый|ая|ое|ой|ые|\.)?", r"right(?:[- ]hand(?:ed)?)?", r"r\.h\.?")
