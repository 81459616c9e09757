"""Teams only sends, so it needs no server."""

import base64
import hmac
import json

from tests.helpdesks.stand_ins.helpdesk import Webhook

SECURITY_TOKEN = "ZGVtby1rZXk="
CONFIG = {"type": "teams", "secret": SECURITY_TOKEN}


def mention(text, key=b"demo-key"):
    activity = {
        "type": "message",
        "id": "1797757200123",
        "conversation": {"id": "19:example@thread.skype;messageid=1797757200123"},
        "text": f"<at>Sizer 500 Nm</at>&nbsp;{text}",
    }
    body = json.dumps(activity).encode()
    signature = base64.b64encode(hmac.digest(key, body, "sha256")).decode()
    return Webhook(body, {"Authorization": f"HMAC {signature}"})
