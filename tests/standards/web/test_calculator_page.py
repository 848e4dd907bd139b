from decimal import Decimal
from itertools import pairwise

import pytest

from standards.catalogue import FAMILIES, derive_limits
from standards.web.questions import preview_of
from standards.web.templatetags.limits import folded_features, leading_features
from standards.web.zone_pictures import zone_pictures

EXAMPLES = [example for family in FAMILIES for example in family.examples]


def calculated(client, marking):
    return client.get("/calculator/", {"designation": marking}).text


def test_an_empty_calculator_offers_each_family(client_as):
    page = calculated(client_as("viewer"), " ")
    assert all(family.standard in page and family.examples[0] in page for family in FAMILIES)


def test_it_shows_drawing_sizes_and_derivations_and_offers_registration_by_right(client_as):
    page = calculated(client_as("technician"), "Ø25 Н7")
    assert all(
        text in page for text in ("25.005 −0.004", "Dmin − Y + α = 24.997 mm", "/gauges/add/?designation=")
    )
    assert "/gauges/add/" not in calculated(client_as("viewer"), "25H7")


@pytest.mark.parametrize("marking", ["<script>x", "25H7 a=<script>x", "=", "a=1 a=2", "\0", "9" * 400])
def test_a_bad_marking_gets_a_sentence(client_as, marking):
    page = calculated(client_as("viewer"), marking)
    assert "alert-danger" in page
    assert "<script>x" not in page


@pytest.mark.parametrize(
    ("marking", "deviations"),
    [
        ("25H7", [[21, 0], [5, 1, -3], [23, 19]]),
        ("40f7", [[-25, -50], [-22, "-26.5", "-30.5"], [-48, -52]]),
    ],
)
def test_the_picture_counts_deviations_from_the_nominal_size(marking, deviations):
    (picture,) = zone_pictures(derive_limits(marking))
    drawn = [[level.value for level in column.deviations] for column in picture.columns[:3]]
    assert drawn == [list(map(Decimal, column)) for column in deviations]


def test_the_wear_zone_lies_under_a_plug_and_over_a_snap():
    plug, snap = (zone_pictures(derive_limits(marking))[0].columns[1] for marking in ("25H7", "40f7"))
    assert plug.wear.y == plug.zone.y + plug.zone.height
    assert snap.wear.y + snap.wear.height == snap.zone.y


def test_a_thread_is_drawn_from_its_nominal_diameters():
    assert [picture.zero.value for picture in zone_pictures(derive_limits("M10-6g"))] == [
        Decimal("9.026"),
        10,
    ]


def test_a_major_diameter_is_drawn_with_the_plain_gauges_that_check_it():
    major = zone_pictures(derive_limits("Tr40x7-7e"))[1]
    assert (str(major.title), major.zero.value) == ("Major diameter", 40)
    assert [column.element.code for column in major.columns[1:]] == ["17", "18", "19", "20", "25"]


@pytest.mark.parametrize("marking", [*EXAMPLES, "500H17", "1h6"])
def test_labels_keep_apart_and_inside_the_picture(marking):
    pictures = zone_pictures(derive_limits(marking))
    assert pictures
    for picture in pictures:
        for column in picture.columns:
            heights = [0, *(level.y for level in column.deviations), picture.foot]
            assert all(lower - upper >= 12 for upper, lower in pairwise(heights))


def test_a_thread_gauge_leads_with_its_diameters_and_folds_the_rest():
    plug = derive_limits("M12x1.5-6H").element("22")
    assert [feature.name for feature in leading_features(plug)] == ["pitch_diameter", "major", "minor"]
    assert len(folded_features(plug)) == len(plug.features) - 3


@pytest.mark.parametrize("url", ["/calculator/", "/gauges/add/", "/gauges/add/preview/"])
def test_both_pages_ask_what_the_marking_lacks(client_as, url):
    page = client_as("technician").get(url, {"designation": "depth 50h11"}).text
    assert page.count('type="radio" name="answer-scheme"') == 3


@pytest.mark.parametrize(("answer", "derived"), [("2", True), ("9", False)])
def test_an_answered_question_stays_open_to_change(db, answer, derived):
    preview = preview_of(f"depth 50h11 scheme = {answer}")
    assert (preview.questions["scheme"].value(), preview.limits is not None) == (answer, derived)


def test_the_routes_and_the_command_list_the_questions(api_as, run_command):
    api = api_as("technician")
    for response in (
        api.get("/api/v1/limits/", {"designation": "depth 50h11"}),
        api.post("/api/v1/gauges/", {"number": "1", "designation": "depth 50h11"}),
    ):
        (question,) = response.json()["questions"]
        assert (response.status_code, question["name"]) == (400, "scheme")
        assert [choice["value"] for choice in question["choices"]] == ["1", "2", "3"]
    assert '"questions": [{"name": "scheme"' in run_command("limits", "depth 50h11", "--json").stdout
    assert "scheme=3" in run_command("limits", "depth 50h11").stderr


def test_the_calculator_shows_the_remark(client_as):
    page = client_as("viewer").get("/calculator/", {"designation": "Пробка 25Н7 (Завод) 2 шт."}).text
    assert "Kept as a remark: Завод; 2 шт." in page
