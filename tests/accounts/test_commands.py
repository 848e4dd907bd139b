import io

import pytest
from django.core.management import CommandError, call_command

from gaugetrack.accounts.models import User
from gaugetrack.accounts.selectors import token_with_secret
from gaugetrack.audit.models import AuditEntry


@pytest.fixture
def run(db, monkeypatch, capsys):
    def call(*arguments, stdin=b""):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        call_command(*arguments)
        return capsys.readouterr().out

    return call


def test_a_fresh_installation_prints_nothing_but_the_token(run_command):
    done = run_command("user", "add", "Робот", "--role", "admin", "--token")
    assert done.returncode == 0
    assert len(done.stdout.split()) == 1
    assert done.stdout.startswith("gt_")


def test_printed_tokens_belong_to_a_user_without_a_password(run):
    first = run("user", "add", "robot", "--role", "manager", "--token").strip()
    second = run("user", "token", "ROBOT", "--name", "erp").strip()
    assert token_with_secret(first).user == token_with_secret(second).user
    assert not User.objects.get().has_usable_password()
    assert run("user", "list").splitlines()[1].split() == ["robot", "manager", "API", "only"]


@pytest.mark.parametrize("line", ["{}", "{}\n", "\ufeff{}\r\n"])
def test_the_password_is_read_from_a_pipe(run, password, line):
    run("user", "add", "bench", "--role", "viewer", stdin=line.format(password).encode())
    assert User.objects.get().check_password(password)


@pytest.mark.parametrize(
    ("arguments", "stdin", "words"),
    [
        ("user add x --role boss", b"", "not a role"),
        ("user add x --role viewer", b"", "No password was given"),
        ("user add x --role viewer", b"abc\n", "too short"),
        ("user add x --role viewer", b"\xff\xfe\n", "not UTF-8"),
        ("user password x", b"", "no user named"),
        ("user token x", b"", "no user named"),
        ("createsuperuser", b"", "user add NAME --role admin"),
    ],
)
def test_bad_input_gets_a_sentence(run, arguments, stdin, words):
    with pytest.raises(CommandError, match=words):
        run(*arguments.split(), stdin=stdin)
    assert not User.objects.exists()


def test_djangos_own_commands_are_audited(run, password):
    run("createsuperuser", "--username", "chief", stdin=b"snap gauge 40")
    run("changepassword", "chief", stdin=password.encode())
    assert User.objects.get(role="admin").check_password(password)
    assert [row.action for row in AuditEntry.objects.order_by("id")] == ["user.add", "user.set_password"]
