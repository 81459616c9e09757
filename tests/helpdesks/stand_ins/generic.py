"""A system that sends Standard Webhooks and takes callbacks, both by the reference library."""

import base64
import json
from datetime import UTC, datetime, timedelta

import standardwebhooks

from tests.helpdesks.stand_ins.helpdesk import Webhook
from tests.helpdesks.stand_ins.server import StandIn

SECRET = "whsec_" + base64.b64encode(b"i" * 24).decode()
CALLBACK_SECRET = "whsec_" + base64.b64encode(b"o" * 24).decode()
CONFIG = {"type": "generic", "secret": SECRET}


def request(payload, id="msg_1", secret=SECRET, age=0):
    body = payload if isinstance(payload, str) else json.dumps(payload)
    at = datetime.now(UTC) - timedelta(seconds=age)
    headers = {
        "webhook-id": id,
        "webhook-timestamp": str(int(at.timestamp())),
        "webhook-signature": standardwebhooks.Webhook(secret).sign(id, at, body),
    }
    return Webhook(body.encode(), headers)


class Receiver(StandIn):
    routes = (("POST /answers", "post"),)

    def __init__(self):
        self.answers = []
        super().__init__()

    @property
    def config(self):
        return CONFIG | {"callback_url": self.url + "/answers", "callback_secret": CALLBACK_SECRET}

    def post(self, request):
        verifier = standardwebhooks.Webhook(CALLBACK_SECRET)
        self.answers.append(verifier.verify(request.body, dict(request.headers)))
        return b"thanks"
