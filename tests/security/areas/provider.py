from tests.security.people import ANYONE

TABLE = [(ANYONE, ANYONE, "provider-sign-in provider-return provider-join")]


def fill(text, things):
    return {}
