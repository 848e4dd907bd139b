"""Published results, hand calculations and SciPy, through the command. None of it may touch the database."""

import io
import json
import math
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest
from django.core.management import CommandError, call_command
from pytest import approx  # noqa: PT013
from scipy import stats

from gaugetrack.common.distributions import f_tail, t_quantile
from inspection.study_pages.files import read_study

DATA = Path(__file__).parent / "data"
GRR = (DATA / "grr_aiag.csv").read_text()
VALUES = {tuple(line.split(",")[:3]): line.split(",")[3] for line in GRR.split()[1:]}
PARTS = [str(number) for number in range(1, 11)]
TYPE1 = ["--reference", "0,101", "--tolerance", "0.03"]


@pytest.fixture
def study(tmp_path):
    def run(kind, content, *options):
        file, out = tmp_path / "table", io.StringIO()
        file.write_bytes(content.encode() if isinstance(content, str) else content)
        call_command("study", kind, file, "--json", *options, stdout=out)
        return json.loads(out.getvalue())

    return run


@pytest.mark.parametrize("dof", [1, 2, 7, 16.75, 200, 1e5, math.inf])
def test_quantiles_and_tails_are_scipys(dof):
    for probability in (0.001, 0.4, 0.5, 0.97725):
        assert t_quantile(probability, dof) == approx(stats.t.ppf(probability, dof), rel=1e-7, abs=1e-9)
    for f in (0, 0.4, 3, 80) * math.isfinite(dof):
        assert f_tail(f, 18, dof) == approx(stats.f.sf(f, 18, dof), rel=1e-7)


def test_aiags_crossed_study(study):
    found = study("grr", GRR)
    assert [row["ss"] for row in found["anova"]] == approx([88.3619, 3.1673, 0.3590, 2.7589], abs=5e-5)
    assert [found["anova"][2][name] for name in "fp"] == approx([0.434, 0.974], abs=5e-4)
    assert [found[name] for name in ("ev", "av", "pv")] == approx([0.199933, 0.226838, 1.042327], abs=5e-7)
    assert (round(found["grr_percent"], 2), found["ndc"], found["conclusion"]) == (27.86, 4, "marginal")
    assert study("grr", GRR, "--tolerance", "5")["conclusion"] == "unacceptable"  # 6 × 0.302 is 36 % of 5.


def test_a_significant_interaction_is_kept(study):
    # By hand: mean squares 3200 for parts, 800 for appraisers, 200 for the interaction and 2 for the error.
    found = study("grr", "part,A1,A2,B1,B2\n1,-1,1,9,11\n2,29,31,59,61")
    assert [found[name] ** 2 for name in ("ev", "interaction", "av", "pv", "grr")] == approx(
        [2, 99, 150, 750, 251]
    )
    assert found["anova"][2]["p"] == approx(stats.f.sf(100, 1, 4))


def test_one_appraiser_is_a_one_way_analysis(study):
    found = study("grr", "part,1,2,3\n1,1,2,4\n2,5,7,6\n3,3,3,4")
    assert [found["anova"][0][name] for name in "fp"] == approx(
        list(stats.f_oneway([1, 2, 4], [5, 7, 6], [3, 3, 4]))
    )
    assert found["av"] == 0


def test_daspis_type_1_study(study):
    text = (DATA / "type1_daspi.csv").read_text()
    values = [line.split(",")[1] for line in text.split()[1:]]
    found = study("type1", text, *TYPE1, "--spread", "4")
    assert (round(found["s"], 8), round(found["cg"], 3), round(found["cgk"], 3)) == (0.00068839, 2.179, 1.932)
    assert found["bias_p"] == approx(stats.ttest_1samp([*map(float, values)], 0.101).pvalue)
    for heading in ("Значение", "Значение, мм"):
        column = "\n".join([heading, *values]).replace(".", ",")
        assert study("type1", column, *TYPE1)["cgk"] == approx(1.932 * 4 / 6, abs=1e-3)


def test_aiags_attribute_study(study):
    found = study("attribute", (DATA / "attribute_aiag.csv").read_text())
    of = {name: [each[name] for each in found["appraisers"]] for name in found["appraisers"][0]}
    assert of["kappa"] == approx([0.88, 0.92, 0.77], abs=0.005)
    assert of["effectiveness"] == [84, 90, 80]
    assert of["miss_rate"] == [6.25, 6.25, 12.5]
    assert of["false_alarm_rate"] == approx([4.9, 2.0, 8.8], abs=0.05)
    assert [each["kappa"] for each in found["between"]] == approx([0.86, 0.78, 0.79], abs=0.005)
    assert [each["grade"] for each in found["criteria"]] == [
        "marginal",
        "unacceptable",
        "marginal",
        "acceptable",
    ]


LAYOUTS = [
    [
        ["Run order", "Parts", "Operators", "Measurement"],
        *([str(n), *key[:2], VALUES[key]] for n, key in enumerate(VALUES)),
    ],
    [
        ["Part", "A", "", "", "B", "", "", "C", "", ""],
        ["", *"123123123"],
        *([part, *(VALUES[part, who, n] for who in "ABC" for n in "123")] for part in PARTS),
    ],
    [
        ["Деталь", "Оператор", "№ измерения", "Значение, мм"],
        *([*key, value] for key, value in VALUES.items()),
    ],
    [
        ["Исследование"],
        ["№", *(f"Оператор {who}-{n}" for who in "ABC" for n in "123")],
        *([part, *(VALUES[part, who, n] for who in "ABC" for n in "123")] for part in PARTS),
    ],
    [
        ["Operator", "Part", "Trial 1", "Trial 2", "Trial 3"],
        *([who, part, *(VALUES[part, who, n] for n in "123")] for who in "ABC" for part in PARTS),
    ],
    [
        ["Appraiser", "Trial", *PARTS],
        *([who * (n == "1"), n, *(VALUES[part, who, n] for part in PARTS)] for who in "ABC" for n in "123"),
    ],
]


@pytest.mark.parametrize("rows", LAYOUTS)
def test_each_layout_gives_the_same_study(study, rows):
    text = "\r\n".join(";".join(row) for row in rows).replace(".", ",")
    assert study("grr", text.encode("cp1251")) == study("grr", GRR)


def test_a_workbook_gives_the_same_study(study):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in [
        ["part", "appraiser", "value"],
        *([int(p), who, float(v)] for (p, who, _), v in VALUES.items()),
    ]:
        book.active.append(row)
    book.save(saved)
    assert study("grr", saved.getvalue()) == study("grr", GRR)


@pytest.mark.parametrize(
    ("kind", "content", "mm"),
    [
        ("type1", "Value (in),trial\n1.5,1", "38.1"),
        ("type1", "trial,value,in\n1,1.5", "38.1"),
        ("type1", "trial;Reading in inches\n1;1,5", "38.1"),
        ("type1", "Measurement results\nNo;Value, microns\n1;1,5E+00", "0.0015"),
        ("grr", "part,value,unit\n1,1.5,inch", "38.1"),
        ("grr", "part,A1 [µin],A2 [µin]\n1,1000,2000", "0.0254"),
    ],
)
def test_a_tables_unit_is_found(kind, content, mm):
    contents = read_study(content.encode(), kind)
    assert contents.trials[0].value * contents.mm_in_unit == Decimal(mm)


@pytest.mark.parametrize(
    ("kind", "content", "says"),
    [
        ("grr", GRR.replace("2,A,1,-0.56\n", ""), r"\(1\): part 2, appraiser A, trial 1\."),
        ("grr", GRR.replace("2,A,1,-0.56", "2,A,1,"), "part 2, appraiser A, trial 1"),
        ("grr", GRR.replace("2,A,1,", "1,A,1,"), "twice: part 1, appraiser A, trial 1"),
        ("grr", GRR.replace("-0.56", "nan"), "Row 3: “nan” is not a number"),
        ("grr", GRR.replace(".", ","), "Row 2 has more cells"),
        ("grr", "part,A1,A2\n1,5,5\n2,6,6", "never differ"),
        ("grr", "part,A1,A2\n1,5,6", "at least two parts"),
        ("grr", "part,A1,A2\n1,5,6\n2,6,7\nMean,5.5,6.5\nTotal,11,13", "Row 5: “Total” has no number"),
        ("type1", "trial,value\n1,0.101\n2,0.102\nMax,0.102", "Row 4: “Max” has no number"),
        ("attribute", "part,A1,A2,reference\n-,-,-,-\n1,1,1,1\n2,0,0,0", "Row 2: “-” has no number"),
        ("type1", "Reading,Value\n1,0.101\n2,0.102", "Both “Reading” and “Value”"),
        ("attribute", "part,A1,A2,reference,Result\n1,1,0,1,1\n2,1,0,0,0", "Both “Result” and “A1”"),
        ("grr", "part,A1 (mm),A2 (in)\n1,25.4,1\n2,25.5,1.1", "mixes units"),
        ("grr", "part,value", "no results"),
        ("grr", "", "headings were not found"),
        ("type1", "value\n0.101\n0.101", "never differ"),
        ("type1", "value\n0.00397\n0.00398", "near 0.003975 and the master's size is 0.101"),
        ("type1", "value\n100\n102", "their units differ"),
        ("type1", GRR, "one part and one appraiser"),
        ("attribute", "part,A1,A2,reference\n1,1,1,1\n2,1,1,1", "both good and bad"),
        ("attribute", "part,A1,A2,reference\n1,1,1,1\n2,0,0,", "missing for these parts: 2"),
        ("attribute", "part,A1,A2,reference\n1,1,2,1", "not a decision"),
    ],
)
def test_a_bad_table_gets_a_sentence(study, kind, content, says):
    with pytest.raises(CommandError, match=says):
        study(kind, content, *TYPE1)
