from dataclasses import replace

import pytest

from standards.catalogue import derive_limits
from standards.limits import DesignationError
from standards.searching import split_search
from standards.titles import gauge_title

READ = """
1/4"-20 UNC 2B | 1/4-20 UNC-2B |
.250-20 UNC-2B | 1/4-20 UNC-2B |
0,250-20UNC-2В | 1/4-20 UNC-2B |
UNC 1/4 x 20 class 2B | 1/4-20 UNC-2B |
1/4 UNC 2B | 1/4-20 UNC-2B |
1/4-20-2B class X | 1/4-20 UNC-2B |
1/4-20 UNC class=2B | 1/4-20 UNC-2B |
1-1/4-7 UNC 2A LH | 1 1/4-7 UNC-2A-LH |
1¼-7 UNC 2B | 1 1/4-7 UNC-2B |
2-4 1/2 UNC-2B | 2-4.5 UNC-2B |
No. 10-24 UNC-2A | #10-24 UNC-2A |
0-80 UNF 2B | #0-80 UNF-2B |
1-64 UNC 2B | #1-64 UNC-2B |
1-8 UN 2B | 1-8 UNC-2B |
.312-18 UNC-2B | 5/16-18 UNC-2B |
27/32-24 UNS-3A set plug | 0.8438-24 UNS-3A | SET-GO SET-NOGO
1/4-20 UNC-2A setting plug class X GO | 1/4-20 UNC-2A set=X | SET-GO
Калибр-пробка резьбовая дюймовая 1/4"-20 UNC-2B ПР-НЕ ЧИЗ 2 шт. | 1/4-20 UNC-2B | GO NOGO
Кольцо резьб.3/8-16 UNC кл. 2А ПР левое | 3/8-16 UNC-2A-LH | GO
Plug 1/4-20 UNC-2B GO PD .2175 HI PD .2225 ANSI/ASME B1.2-1983 | 1/4-20 UNC-2B nogo=0.2225 | GO NOGO
1/4-20 UNC-2B GO/NOGO .2176/.2223 | 1/4-20 UNC-2B go=0.2176 nogo=0.2223 | GO NOGO
Пробка 25H7 арт. 10-24-2B | 25H7 |
"""
REFUSED = {
    "bad": "1/4-20 UNJC-3B|1/4-28 3B UNJF|1/4-20 UNRC-2A|1/4-20 BSW|1/2-14 NPT|1/2-14 NPSM-2B|1/4-20 NC-2"
    "|1/4-26 UNS-2B|1/4-20 UNC-2B class W|Snap 1/4-20 UNC-2A|Plain plug 1/4-20 UNC-2B",
    "unclear": "1/4-20 UNF-2B|1/4-24 UNF-2B|10-28 UNS 2B|11/4-7 UNC-2B|цех 2 1/4-20 2B|Plug 1/4-20 UNC-2A"
    "|Ring 1/4-20 UNC-2B|1/4-20 UNC-2B STI|1/4-20 UNC-2B MOD|1/4-20 UNC-2B -.0005|1/4-20 UNC-2B +.0050"
    "|1/4-20 UNC-2AG|1/4-20 UNC-2B GO PD .2224|1/4-20 UNC-2B PD .3175|1/4-20 UNC-2B RH left|1/4-20 UNC-4B"
    "|1/4-20 UNC-2B go=0.2199 nogo=0.2200|1/4-20 UNC-2B go=x|1/4-20 UNC-2B class=3B",
    "incomplete": "1/4-20 UNC",
}


@pytest.mark.parametrize("row", READ.strip().splitlines())
def test_ordinary_spellings(row):
    typed, canonical, marked = map(str.strip, row.split("|"))
    limits = derive_limits(typed)
    assert (limits.designation, " ".join(limits.marked_elements)) == (canonical, marked)
    assert replace(limits, marked_elements=()) == derive_limits(canonical)


@pytest.mark.parametrize(
    ("code", "typed"), [(code, each) for code in REFUSED for each in REFUSED[code].split("|")]
)
def test_refusals(code, typed):
    with pytest.raises(DesignationError) as refusal:
        derive_limits(typed)
    assert refusal.value.code == f"{code}_designation"


def test_search_and_title():
    assert split_search('1 1/4"-7 UNC 2B GO shop 2') == ("1 1/4-7 UNC-2B", ("GO",), ("shop", "2"))
    title = gauge_title(derive_limits("1/4-20 UNC-2B go=.2176 wear=.0001"))
    assert title == "Thread plug 1/4-20 UNC-2B (GO PD 0.2176; wear 0.0001 in) GO/NOGO"


@pytest.mark.parametrize("marking", ["1/4-20", "Plug 1 1/8-7", '3/8"x16'])
def test_a_bare_size_and_pitch_is_shown_the_full_form(marking):
    with pytest.raises(DesignationError, match="as in 1/4-20 UNC-2B"):
        derive_limits(marking)
