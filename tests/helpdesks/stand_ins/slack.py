import html
import uuid

from slack_sdk.signature import SignatureVerifier

from tests.helpdesks.stand_ins.helpdesk import TOKEN, USERS, Helpdesk
from tests.helpdesks.stand_ins.server import Refusal


class Slack(Helpdesk):
    """A ticket is a thread. Slack refuses with HTTP 200 and `ok: false`."""

    type = "slack"
    routes = (
        ("POST /api/auth.test", "me"),
        ("GET /api/conversations.replies", "read"),
        ("POST /api/chat.postMessage", "post"),
    )

    def sign(self, body, secret, at):
        signature = SignatureVerifier(secret).generate_signature(timestamp=str(at), body=body)
        return {"X-Slack-Request-Timestamp": str(at), "X-Slack-Signature": signature}

    def payload(self, ticket, message):
        event = _message(message) | {"type": "app_mention", "channel": "C07"}
        if message is not ticket.messages[0]:
            event["thread_ts"] = _ts(ticket.messages[0])
        return {"type": "event_callback", "event_id": uuid.uuid4().hex, "event": event}

    def authenticate(self, request):
        if request.headers.get("Authorization") != f"Bearer {TOKEN}":
            raise Refusal(200, {"ok": False, "error": "invalid_auth"})

    def me(self, request):
        return {"ok": True, "user_id": "U99"}

    def read(self, request):
        first, *replies = self._thread(request.query["channel"], request.query["ts"]).messages
        start = int(request.query.get("cursor", 0))
        end = start + min(int(request.query["limit"]), 15)
        return {
            "ok": True,
            "messages": [_message(message) for message in [first, *replies[start:end]]],
            "response_metadata": {"next_cursor": str(end) if end < len(replies) else ""},
        }

    def post(self, request):
        sent = request.json
        self.add(self._thread(sent["channel"], sent["thread_ts"]), sent["text"], "us", True)
        return {"ok": True}

    def _thread(self, channel, ts):
        assert channel == "C07"
        return next(ticket for ticket in self.tickets.values() if _ts(ticket.messages[0]) == ts)


def _ts(message):
    return f"1797757200.{message.id:06}"


def _message(message):
    sent = {"ts": _ts(message), "user": f"U{USERS[message.by]}"}
    if message.by == "customer":
        return sent | {"text": "<@U99> " + html.escape(message.text, quote=False)}
    return sent | {"text": message.text, "bot_id": f"B{USERS[message.by]}"}
