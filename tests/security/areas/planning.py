from tests.security.people import MANAGERS, NO_ONE, STOREKEEPERS, USERS

TABLE = [
    (STOREKEEPERS, STOREKEEPERS, "gauge-swap"),
    (USERS, STOREKEEPERS, "api:gauge-swap"),
    (USERS, MANAGERS, "api:gauge-keep"),
    (MANAGERS, MANAGERS, "gauge-keep planning planning-load planning-replay api:planning api:planning-load"),
    (MANAGERS, NO_ONE, "api:planning-replay"),
]


def fill(text, things):
    return {"gauge-swap gauge-keep api:gauge-swap api:gauge-keep": [things.worn.pk]}
