from tests.security.people import USERS

TABLE = [(USERS, USERS, "guide")]


def fill(text, things):
    return {}
