def test_a_filter_that_came_with_a_link_is_a_chip_that_removes_only_itself(gauge_with, client_as):
    gauge_with(wear="0.9")
    response = client_as("viewer").get("/gauges/?wear=80-100&family=plain&due_until=2027-07-01&page=1")
    assert response.context["filters"].chips() == [
        ("Wear used", "80–100\u00a0%", "family=plain&due_until=2027-07-01"),
        ("Due by", "1 Jul 2027", "wear=80-100&family=plain"),
    ]
    assert 'type="hidden" name="wear" value="80-100"' in response.text


def test_a_list_of_limit_sets_survives_the_next_search(gauge_with, client_as):
    gauge_with()
    assert 'name="limit_sets" value="ab,cd"' in client_as("viewer").get("/gauges/?limit_sets=ab,cd").text


def test_a_filter_that_is_not_understood_is_named(gauge_with, client_as):
    gauge_with()
    assert (
        "“Inspected in” was not understood" in client_as("viewer").get("/gauges/?inspected_in=2026-13").text
    )


def test_the_api_takes_the_same_filters(gauge_with, api_as):
    gauge_with()
    wearing = gauge_with(forecast="2026-10-01")
    listed = api_as("viewer").get("/api/v1/gauges/?wears_out_by=2026-10-01").json()["results"]
    assert [gauge["number"] for gauge in listed] == [wearing.number]
