from decimal import Decimal as D

from inspection.outside.forms import CertificateForm

PLUG = "hole 0.2500 0.2540 in class=ZZ"


def test_a_certificates_values_are_typed_in_inches(add_gauge):
    gauge = add_gauge(PLUG)
    form = CertificateForm({"value_0": ".2501 6.351 mm"}, {}, gauge=gauge, replaces=None, laboratory="")
    form.is_valid()
    assert form.cleaned_data["value_0"] == (D("6.35254"), D("6.351"))
    assert form["value_0"].label.endswith(", in")


def test_a_manager_compares_a_failure_and_a_later_pass_in_inches(add_gauge, inspect, client_as):
    gauge = add_gauge(PLUG, elements=["GO"])
    for size in ("6.34746", "6.35254"):
        inspect(gauge, go=size, nogo=None)
    text = client_as("manager").get("/decisions/").text
    for figure in ("0.2500 … 0.2502", ">0.2499 ", ">0.2501 ", "+0.0002 in"):
        assert figure in text
