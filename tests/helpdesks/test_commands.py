"""`deliveries`, `connectors check`, and what a wrong configuration is told."""

import json

import pytest

from tests.helpdesks.rig import COMPLETE, command, write_config
from tests.helpdesks.stand_ins import generic, teams
from tests.helpdesks.stand_ins.chatwoot import Chatwoot
from tests.helpdesks.stand_ins.freshdesk import Freshdesk
from tests.helpdesks.stand_ins.helpdesk import TOKEN
from tests.helpdesks.stand_ins.jira import Jira
from tests.helpdesks.stand_ins.slack import Slack
from tests.helpdesks.stand_ins.zammad import Zammad
from tests.helpdesks.stand_ins.zendesk import Zendesk
from tests.support import free_port, run

HIDDEN = "hunter2"
GOOD = {"type": "zammad", "base_url": "http://127.0.0.1:9", "secret": HIDDEN, "token": HIDDEN}


def test_a_failed_delivery_is_listed_shown_and_retried(rig, vendor):
    ticket, webhook = vendor.open(COMPLETE)
    vendor.fail("post", 403)
    rig.deliver(webhook, vendor.open(COMPLETE)[1])

    def deliveries(*arguments):
        return command(rig.config, "deliveries", *arguments)

    _, newer, older = deliveries().stdout.splitlines()
    assert newer.split()[2:5] == ["support", "813", "done"]
    assert "HTTP 403" in older
    failed = json.loads(deliveries("list", "--state", "failed", "--json").stdout)
    assert [row["id"] for row in failed] == [1]
    assert json.loads(deliveries("list", "--connector", "other", "--json").stdout) == []
    assert json.loads(deliveries("show", "1").stdout) == failed[0]
    assert COMPLETE not in str(failed)
    assert COMPLETE in deliveries("show", "1", "--text").stdout
    assert deliveries("show", "3").exit_code == 1
    assert deliveries("retry").exit_code == 2
    assert deliveries("retry", "2").exit_code == 1
    assert deliveries("retry", "1").stdout == "Queued again: 1.\n"
    assert deliveries("retry", "--all").stdout == "Queued again: none.\n"
    rig.work()
    assert (len(ticket.notes), rig.states) == (1, ["done", "done"])


@pytest.mark.parametrize(
    "vendor", [Zendesk, Freshdesk, Jira, Zammad, Chatwoot, Slack], indirect=True
)
def test_check_tells_good_credentials_from_bad(vendor, tmp_path):
    wrong = {key: HIDDEN if value == TOKEN else value for key, value in vendor.config.items()}
    result = command(
        write_config(tmp_path, {"a": vendor.config, "b": wrong}), "connectors", "check"
    )
    good, bad = result.stdout.splitlines()
    assert good.startswith("a: ok, signed in")
    assert bad.startswith("b: FAILED")
    assert "credentials were refused" in bad or "invalid_auth" in bad
    assert HIDDEN not in result.output
    assert (result.exit_code, vendor.count("post")) == (1, 0)


def test_check_tells_of_a_wrong_address(vendor, tmp_path):
    vendor.fail("me", 200, document=b"<html>Sign in</html>")
    connectors = {
        "page": vendor.config,
        "down": GOOD | {"base_url": f"http://127.0.0.1:{free_port()}"},
    }
    page, down = command(
        write_config(tmp_path, connectors), "connectors", "check"
    ).stdout.splitlines()
    assert "base_url" in page
    assert "cannot connect" in down


def test_check_passes_with_secrets_from_the_environment(vendor, tmp_path, monkeypatch):
    monkeypatch.setenv("SIZER_TEST_TOKEN", TOKEN + "\n")
    connectors = {
        "a": vendor.config | {"token": "env:SIZER_TEST_TOKEN"},
        "b": teams.CONFIG,
        "c": generic.CONFIG,
    }
    result = command(write_config(tmp_path, connectors), "connectors", "check")
    assert (result.exit_code, result.stdout.count(": ok")) == (0, 3)


@pytest.mark.parametrize(
    ("connector", "key"),
    [
        (GOOD | {"type": "otrs"}, "type"),
        (GOOD | {"tokn": HIDDEN}, "tokn"),
        (GOOD | {"token": "env:SIZER_TEST_UNSET"}, "token"),
        (GOOD | {"token": f"{HIDDEN}\nx"}, "token"),
        (GOOD | {"secret": ""}, "secret"),
        (GOOD | {"base_url": f"http://me:{HIDDEN}@127.0.0.1:9"}, "base_url"),
        (GOOD | {"max_notes": 0}, "max_notes"),
        (GOOD | {"public_replies": "perhaps"}, "public_replies"),
        (GOOD | {"fields": {"peak_torq": "cf_1"}}, "fields"),
        (GOOD | {"type": "jira"}, "email"),
        (GOOD | {"type": "zendesk"}, "email"),
        (GOOD | {"type": "zendesk", "client_id": "sizer"}, "client_secret"),
        ({"type": "teams", "secret": HIDDEN}, "secret"),
        ({"type": "generic", "secret": HIDDEN}, "secret"),
        (generic.CONFIG | {"callback_url": "answers"}, "callback_url"),
    ],
)
def test_a_wrong_key_is_named_without_its_value(tmp_path, connector, key):
    result = command(write_config(tmp_path, {"support": connector}), "connectors", "check")
    assert result.exit_code == 1
    assert f"connectors.support.{key}: " in result.output
    assert HIDDEN not in result.output


def test_serve_stops_and_names_every_wrong_key(tmp_path):
    policy = {"lease_seconds": 0, "broker_url": f"http://me:{HIDDEN}@127.0.0.1:9"}
    config = write_config(tmp_path, {"support": GOOD | {"secret": 5}}, **policy)
    result = run("serve", "--port", str(free_port()), env={"COUPLING_SIZER_CONFIG": str(config)})
    assert result.returncode == 1
    for key in ("deliveries.lease_seconds", "deliveries.broker_url", "connectors.support.secret"):
        assert key in result.stderr
    assert HIDDEN not in result.stderr
    assert "Traceback" not in result.stderr


@pytest.mark.parametrize("content", [None, f"secret = {HIDDEN}", "connectors = 1", "[conectors.a]"])
def test_a_file_that_cannot_be_used_is_named(tmp_path, content):
    path = tmp_path / "connectors.toml"
    if content:
        path.write_text(content)
    result = command(path, "connectors", "check")
    assert result.exit_code == 1
    assert str(path) in result.output
    assert HIDDEN not in result.output


@pytest.mark.parametrize(
    "url",
    [
        "sqlite://",
        "sqlite:///{folder}/missing/record.sqlite3",
        "mysql://me:{password}@127.0.0.1:{port}/db",
        "postgresql://me:{password}@127.0.0.1:{port}/db",
        "postgresql://me@127.0.0.1:{port}/db?password={password}",
        "{password}",
    ],
)
def test_a_database_that_cannot_be_used_is_named_without_its_password(tmp_path, url):
    url = url.format(folder=tmp_path, password=HIDDEN, port=free_port())
    result = command(write_config(tmp_path, {}), "deliveries", database_url=url)
    assert result.exit_code == 1
    assert "COUPLING_SIZER_DATABASE_URL" in result.output
    assert HIDDEN not in result.output
