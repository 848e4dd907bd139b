"""Headings that bear on whether a gauge is fit, and those that do not. Each fits a `plain_heading`."""

_GOOD = (
    r"(при)?год(ен|на|но|ны|н[ыа][йяе])|исправ(ен|на|но|ны|н[ыа][йяе])|работоспособ\w+|исправность"
    r"|соответств(ует|ие)( требованиям| нд| гост| чертежу)?|допущен[аоы]?|разрешен[аоы]?|в допуске|в норме"
    r"|в эксплуатации|эксплуатируется|действует|действующий|действителен|актив(ен|ный)"
    r"|поверен|(от)?калиброван|fit|ok|ок|okay|good|pass(ed|es)?|accept(ed|able)"
    r"|прош[ел]\w* (контроль|поверку|проверку|калибровку)|(контроль|поверка|проверка|калибровка) пройдена?"
    r"|approved|usable|serviceable|active|valid|calibrated"
    r"|conform(s|ing)?|compliant|operational|in.?service|(with)?in.?(tol(erance)?|spec|cal(ibration)?)"
)
_BAD = (
    r"брак|(за|от)?бракован\w*|списан[аоы]?|изъят[аоы]?( из \w+)?|утерян[аоы]?|утрачен[аоы]?|изношен[аоы]?"
    r"|(за)?блокирован[аоы]?|запрещен[аоы]?|в ремонте|просрочен[аоы]?|поврежден[аоы]?|сломан[аоы]?"
    r"|(выведен|снят)[аоы]? (из|с) \w+|вне допуска|неисправность|несоответствие"
    r"|reject(ed)?|fail(ed|s)?|scrap(ped)?|written.off|retired|lost|missing|worn(.out)?|blocked|withdrawn"
    r"|quarantined?|condemned|damaged|broken|defective|obsolete|inactive|invalid|disposed|nok|ng|do not use"
    r"|(in|under) repair|overdue|past due|expired|out.of.(service|order|tol(erance)?|spec|cal(ibration)?)"
)
_WITHDRAWAL_DATE = (
    r"(дата|акт|отметка об?) (изъяти|(за|от|вы)?браков|утер|утрат|блокиров|списани|вывода из|снятия с экспл)"
    r"[\w ]*|date (of )?(reject|retire|withdraw|los[st]|dispos|scrap|decommission)\w*"
    r"|(reject|retire|withdraw|lost|dispos|scrap|decommission)\w* (date|on)"
)
_NOT = r"(не ?|н/|not |non.?|un)"
# What may stand around the word without changing its sense, as in two rows of headings.
_BEFORE = (
    r"((калибр|заключение|состояние|статус|признак|результат\w*( \w+)?|технически|признан"
    r"|ga(u)?ge|is|status|result|verdict|cal(ibration)?|inspection)[\W_]*){0,2}"
)
_AFTER = (
    r"( ли)?( (к|для) (применени|эксплуатаци|работ|использовани|выдач)\w| (for|to) (use|service|purpose))?"
    r"[\W_]*(да\W+нет|y(es)?\W+no?|true\W+false|1\W+0|flag)?\W*$"
)

YES_IF_FIT = rf"^{_BEFORE}({_GOOD}|{_NOT}({_BAD})){_AFTER}"
YES_IF_UNFIT = rf"^{_BEFORE}({_BAD}|{_NOT}({_GOOD})){_AFTER}|^({_WITHDRAWAL_DATE})$"

_OF_SOMETHING_ELSE = r"гарант|warrant|возврат|return|due back|оплат|payment|поставк|deliver|договор|contract"
VALID_UNTIL = (
    rf"^(?!.*({_OF_SOMETHING_ELSE}|прибор|эталон|instrument))"
    r"(.*(год(ен|н)|действ|повер|провер|калибров|контрол|аттест|свидетельств|сертификат|срок)"
    r"\w*\.? (до|по)\W*$|.*срок\w* (действия|годности)"
    r"|(дата )?(окончани|истечени)\w+ (срока|действия|поверки|калибровки|годности)"
    r"|.*\bexpir(y|es|ation)\b|exp\.? date|.*\b(valid|good|calibrated) (to|until|till|through|thru)\b"
    r"|(date due|due (date|on|by)|use (by|before)|re-?cal(ibrat\w+)?( date| by)?)\b(?! in))"
)

DEFECT = (
    r"поврежд|дефект|трещин|скол|корроз|ржав|забоин|задир|износ|намагнич"
    r"|damage|defect|crack|chip|corro|rust|nick|burr|wear|magneti"
)
_STOPPED = r"брак|списа|изъя|запре|блокир|карантин|изоля|вывод|reject|fail|scrap|withdr|decommis|quarant"
# A date under such a heading is a limit or a withdrawal, even if it lies before the last inspection.
LIMITING = rf"срок|\bдо\b|\bпо$|оконч|\bслед|until|\btill\b|\bdue\b|expir|valid|deadline|\bnext|{_STOPPED}"
ON_FITNESS = (
    rf"годе?н|исправ|допу[сщ]|разреш|соотв|действ|просроч|эксплуат|ремонт|пройд|можно|осмотр|{_STOPPED}"
    r"|\b(fit|ok|good)\b|pass(ed)?\b|usable|service|activ|valid|approv|accept|allow|conform|repair|expir|visual"
)

# Whatever else such a heading says. The last line is what an export holds beside the columns that are read.
BESIDE_THE_POINT = (
    rf"{_OF_SOMETHING_ELSE}|^выдан до|^срок выдачи|руководств|инструкци|manual"
    r"|^(срок перенесен|прогноз износа|carried_\w+|forecast_date|has_limits|gaugings_left|wear_used|was_due)$"
)
HARMLESS_DATE = (
    r"покуп|закуп|приобрет|изготов|выпуск|производств|ввод|введен|поступ|получ|приход|прием|выда[чн]|учет"
    r"|регистр|создан|измен|обновл|запис|внесен|заказ|накладн|счет|инвентариз|протокол|печат|выгруз|перемещ"
    r"|начал|передач|установк|purchas|bought|acqui|manufactur|\bmf[gd]|made|produc|commission|install|recei"
    r"|issue|regist|creat|added|modif|updat|edit|enter|order|invoice|inventor|report|print|export|ship|moved"
    r"|in.?service|into service|first use|last used|start|check(ed)?.?out"
    r"|\b(цена|стоимость|price|cost|serial)\b|номер|№"
)
HARMLESS_MARK = (
    r"футляр|чех[ол]|коробк|упаков|ящик|пенал|паспорт|чертеж|бирк|штрих|фото|ручк|вставк|покрыт|хром"
    r"|сплав|сторонн|регулир|\bлев|импорт|покупн|собствен|аренд|заказ|баланс|учет|инвентариз|выдан|на руках"
    r"|на складе|резерв|запасн|специальн|стандартн|эталон|кол(ичеств|-?во)|\bшт\b|остаток|цена|стоимост|класс"
    r"|сертификат|свидетельств|драг|печат|^нов(ый|ая|ое)$|комплект|этикет|заводск|клейм|закреп"
    r"|^(есть|имеет(ся)?|наличие) \w"
    r"|\b(case[ds]?|box(ed)?|tag(ged)?|label(l?ed)?|owned|count|cost|price|class|grade|qty)\b|packag|drawing"
    r"|barcode|photo|handle|coat|chrome|carbide|ended|adjustable|reversible|left.hand|metric|import|purchas"
    r"|leased|rented|order|asset|issued|checked.out|loan|in stock|spare|special|custom|master|quantity"
    r"|certificate|critical|new$|print|^(has|with)[ _]"
)
