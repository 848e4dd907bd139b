"""Makes an installation with one administrator, and prints their API token and session as JSON."""

import json

import django

if __name__ == "__main__":
    django.setup()
    from django.test import Client

    from gaugetrack.accounts.actors import COMMAND_LINE
    from gaugetrack.accounts.services import token_issue, user_add
    from gaugetrack.database.schema import prepare_database

    prepare_database()
    user = user_add(actor=COMMAND_LINE, username="chief", role="admin", password=None)
    client = Client()
    client.force_login(user)
    token = token_issue(actor=COMMAND_LINE, user=user, name="tests")[1]
    print(json.dumps({"token": token, "session": client.session.session_key}))
