"""What the tests of deploy/ share."""

import urllib3

from tests.support import ROOT

DEPLOY = ROOT / "deploy"
KEY = "test-key"
SECRETS = {
    "COUPLING_SIZER_API_KEYS": KEY,
    "COUPLING_SIZER_LINK_SECRET": "test-link-secret",
    "HOOK_SECRET": "whsec_" + "dGVzdCEh" * 4,
}


def sample_environment():
    """The sample, with its secrets filled in."""
    lines = (DEPLOY / "coupling-sizer.env.example").read_text().splitlines()
    return dict(line.split("=", 1) for line in lines if line and line[0] != "#") | SECRETS


def replaced(text, replacements):
    for old, new in replacements.items():
        assert old in text
        text = text.replace(old, str(new))
    return text


def size(url, torque=40, headers=None):
    return urllib3.request(
        "POST",
        f"{url}/v1/tools/size_bellows",
        json={"peak_torque": f"{torque} Nm"},
        headers={"X-API-Key": KEY} | (headers or {}),
        retries=False,
        timeout=20,
    )
