"""A laboratory's people, working through the API."""

from django.utils import timezone

from gaugetrack.registry.models import Gauge
from inspection.documents.labels import _label

# 25H7: GO is new from 25.001 to 25.005 and worn below 24.997; NOGO is new from 25.019 to 25.023.
GOOD = {"GO": "25.003", "NOGO": "25.021"}
WORN = {"GO": "24.990", "NOGO": "25.021"}
# M10-6H: the new zones of the pitch diameters are 9.0325 to 9.0435 and 9.206 to 9.217.
# A flank may be 12′ off.
THREAD = {"21": "9.038", "22": "9.211"}
TRUE_FLANK = THREAD | {"21/flank_angle": "3"}
BAD_FLANK = THREAD | {"21/flank_angle": "40"}
# M10-6g GO ring: plug 2 must enter, and neither 3 nor the wear plug 6.
ALL_PLUGS = {"2": True, "3": False, "6": False}
WEAR_PLUG = {"6": False}


class Laboratory:
    def __init__(self, api_as):
        self._api_as = api_as

    def post(self, path, by, body):
        return self._api_as(by).post(f"/api/v1/{path}", body, format="json")

    def get(self, path, **query):
        return self._api_as("viewer").get(f"/api/v1/{path}", query).json()

    def done(self, path, by, **body):
        response = self.post(path, by, body)
        assert response.status_code in (200, 201), response.json()
        return response.json()

    def register(self, number, designation="25H7", **more):
        self.done("gauges/", "manager", number=number, designation=designation, **more)
        return number

    def try_record(self, number, values=(), *, plugs=(), named=(), by="technician", **more):
        readings = [
            {"element": name.partition("/")[0], "feature": name.partition("/")[2], "value_mm": value}
            for name, value in dict(values).items()
        ]
        checks = [
            {"element": "1", "plug": plug, "enters": enters, "gauge": dict(named).get(plug)}
            for plug, enters in dict(plugs).items()
        ]
        return self.post(
            "inspections/", by, {"gauge": number, "readings": readings, "checks": checks, **more}
        )

    def record(self, *arguments, **options):
        response = self.try_record(*arguments, **options)
        assert response.status_code == 201, response.json()
        return response.json()

    def void(self, record, by="technician"):
        return self.done(f"inspections/{record['id']}/void/", by, reason="A slip")

    def try_decide(self, record, accepted=True):
        return self.post(
            f"inspections/{record['id']}/decide/", "manager", {"accepted": accepted, "reason": "Seen"}
        )

    def try_release(self, number, accepted=True, **more):
        return self.post(
            "decisions/", "manager", {"gauge": number, "accepted": accepted, "reason": "Seen", **more}
        )

    def move(self, number, *actions):
        for action in actions:
            self.done("moves/", "manager", gauge=number, action=action, reason="Why not")

    def gauge(self, number):
        return self.get("gauges/", number=number)["results"][0]

    def status(self, number):
        return self.gauge(number)["status"]

    def alerts(self, number):
        return sorted(each["kind"] for each in self.get("alerts/", gauge=number)["results"])

    def open_reviews(self, number):
        return [each["inspection"] for each in self.get("reviews/", gauge=number, open="true")["results"]]

    def is_labelled_fit(self, number):
        return _label(Gauge.objects.get(number=number), timezone.localdate())["fit"]

    def gets_out(self, number):
        """Tries to issue it, and takes it back. Its label must agree."""
        is_issued = (
            self.post("loans/", "storekeeper", {"gauge": number, "holder": "A setter"}).status_code == 201
        )
        if is_issued:
            self.done("loans/return/", "storekeeper", gauge=number)
        assert self.is_labelled_fit(number) == is_issued
        return is_issued
