import socket

import pytest

from tests.services.receivers import MailServer
from tests.support import Server, wait_until


def test_a_fresh_installation_is_closed_until_somebody_is_added(command_env, run_command, tmp_path):
    with Server(command_env, tmp_path / "log") as server:
        assert server.api("gauges/", "guess")[0] == 401
        token = run_command("user", "add", "script", "--role", "technician", "--token").stdout.split()[-1]
        assert server.api("gauges/", token, {"number": "P-1", "designation": "25H7"})[0] == 201
        assert "create the administrator" in server.output
    assert "Alerts raised: 0" in run_command("sweep").stderr


def test_a_port_in_use_gets_a_sentence(run_command):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = run_command("serve", "--port", taken.getsockname()[1])
    assert done.returncode == 1
    assert "is in use" in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.usefixtures("with_tables")
def test_one_pc_mails_a_worn_out_gauge_without_redis(command_env, run_command, tmp_path):
    adding = ["user", "add", "chief", "--role", "manager", "--email", "chief@plant.test", "--token"]
    token = run_command(*adding).stdout.split()[-1]
    with MailServer() as mail:
        command_env["EMAIL_URL"] = f"smtp://127.0.0.1:{mail.port}"
        with Server(command_env, tmp_path / "log") as server:
            server.api("gauges/", token, {"number": "P-1", "designation": "25H7"})
            reading = {"element": "GO", "feature": "size", "value_mm": "24.99"}
            server.api("inspections/", token, {"gauge": "P-1", "readings": [reading]})
            wait_until(lambda: mail.about("Worn out: P-1"), what="the email")
            assert "Traceback" not in server.output


def test_a_worker_without_redis_gets_a_sentence(run_command):
    done = run_command("worker")
    assert (done.returncode, "Set REDIS_URL first" in done.stderr) == (1, True)


def test_a_mistyped_mail_address_gets_a_sentence_without_its_password(command_env, run_command):
    command_env["EMAIL_URL"] = "smpt://lab:hunter2@127.0.0.1"
    done = run_command("sweep")
    assert "EMAIL_URL must read" in done.stderr
    assert "hunter2" not in done.stderr
    assert "Traceback" not in done.stderr


def test_a_settings_file_is_tidied_and_its_misspelt_name_pointed_out(run_command, tmp_path):
    file = tmp_path / "settings.env"
    file.write_text("GAUGETRACK_LANGUAGE='ru' \nGAUGETRACK_REDIS_URL=redis://127.0.0.1\n")
    done = run_command(f"--env-file={file}", "beat")
    assert "Did you mean REDIS_URL?" in done.stderr
    assert "Сначала задайте REDIS_URL" in done.stderr
