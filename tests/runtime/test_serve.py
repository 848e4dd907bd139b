import socket

from tests.support import Server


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
