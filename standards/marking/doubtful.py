"""Words outside the vocabulary that may change a marking's meaning, so that they are asked about."""

import re
from difflib import get_close_matches

_STEMS = re.compile(
    # The hand, the starts and the pitch.
    r"лев|заход|.*заходн|ход(?:ом|а)?$|шаг|мелк|left|lh$|links|lev[aoy]|.*starts?$|multi|lead|pitch$|twin"
    r"|revers(?:e|ed)$|anti|counter|ccw|контрол|control"
    r"|(?:double|triple|two|three)$"
    # Another thread, size or tolerance than the designation's.
    r"|покрыт|цинк|оцинк|гальван|припуск|заниж|завыш|ремонт|спец|натяг|футорк|спирал|ост$|класс|групп|вид$"
    r"|мкм|длин|ширин|толщин|паз|канавк|фаск|радиус|угол|угл[аы]|внутр|наруж|средн|под$|до$|после"
    r"|pre$|preplat|plat(?:ed|ing)|galvani|before|after|over|under|special|modif|custom|non|sti$|heli|insert"
    r"|minor|major|core$|length|width|thickness|slot|groove|chamfer|radius|angle|group|kind$|grade$"
    r"|m(?:in|ax)(?:imum)?$|plus$|minus$|плюс|минус|мин$|макс|round$|knuckle|conduit|bottle|spark|pins?$"
    r"|konus|kegel|gut|ausschuss|einstell|.*gewinde"
    # Another gauge of the set, or a side that is absent.
    r"|контрк|эталон|образц|прием|настро|износ|изнош|без$|кроме|нет$|или$|вместо|замен|отсутств|утер|потер"
    r"|master|reference|wear|worn|truncat|not?$|without|except|instead|or$|missing|lost|broken|sort"
    # Not fit for use: a remark would hide that.
    r"|брак|годен|годн|негод|списан|изъят|слом|scrap|reject|damaged|unfit|obsolete"
    # Not a gauge.
    r"|метчик$|плашка|развертка|сверло|фреза|зенкер|оправка|втулка|болт$|гайка|винт$|шпилька|ролик"
    r"|tap$|die$|reamer|drill|mandrel|bush(?:ing)?$"
    # Other systems give their gauges other tolerances.
    r"|(?:iso|исо|din|ansi|asme|jis|gb|bs|uni|csn|astm|api|agd)$",
    re.IGNORECASE,
)
# An adjective says what sort of gauge it is, and an abbreviation may stand for one.
_ADJECTIVE = re.compile(r"[а-я]{2,}(?:[ыи]й|[ая]я|[ое]е|ые|[кгх]ие|[нвл]ой|ого|ых|[ую]ю|ым)", re.IGNORECASE)
_ONE_ALPHABET = re.compile(r"[а-я]+|[a-zà-öù-ÿß]+", re.IGNORECASE)
_OFTEN_MISTYPED = (
    *("левая", "левый", "конус", "шлиц", "резьба", "проходной", "непроходной", "пробка", "кольцо", "скоба"),
    *("шпонка", "глубиномер", "гладкая", "трапеция", "контркалибр", "шаблон", "дюйм"),
    *("left", "taper", "spline", "thread", "nogo", "keyway", "check", "setting", "plain", "depth", "snap"),
    *("trapezoidal", "adjustable", "conical"),
)
VERB = re.compile(r"[а-я]{2,}(?:ть|[еая]н[аоы]?|ся|[еиюя]т|ил[аои]?)", re.IGNORECASE)

# Whole phrases, so that the question quotes the number too.
PHRASES = re.compile(
    r"(?<![^\W_])(?:(?:iso|исо|din|ansi|asme|jis|gb/t|ост)(?: (?:iso|en))? ?[a-z]? ?[0-9][\w.-]*(?<![.-])"
    r"|[0-9][- ]?(?:х[- ]?)?(?:зах\w*|starts?)|(?:multi|two|three|double|triple)[- ](?:start|lead)s?"
    r"|(?:под|до|после) (?:покрыт|цинк|хром)\w*|(?:pre|before|after)[- ]plat\w+|set plugs?"
    r"|(?:для|for|of)(?: the)? (?:лев\w+|left)(?![- ]?hand| резьб| thread) [^\W\d]+(?![\w ]?[0-9])"
    r"|(?:без|кроме|without|except|w/o) [^\W\d]+)(?![^\W_])",
    re.IGNORECASE,
)


def has_meaning(word: str) -> bool:
    """Whether the word is one of those known to matter."""
    return _STEMS.match(word) is not None


def may_have_meaning(word: str, *, abbreviated: bool) -> bool:
    """Whether an unknown word is of a sort that could matter, or is a slip for one that does."""
    lower = word.lower()
    return bool(
        not _ONE_ALPHABET.fullmatch(word)
        or _ADJECTIVE.fullmatch(word)
        or (abbreviated and word.islower() and not word.isascii())
        or any(known.startswith(lower) for known in _OFTEN_MISTYPED)
        or get_close_matches(lower, _OFTEN_MISTYPED, 1, 0.75)
    )
