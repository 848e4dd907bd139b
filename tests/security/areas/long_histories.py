from tests.security.people import USERS

TABLE = [(USERS, USERS, "gauge-moves gauge-reviews")]


def fill(text, things):
    return {"gauge-moves gauge-reviews": [things.worn.pk]}
