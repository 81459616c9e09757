"""Microsoft Teams outgoing webhooks. The answer is the response; nothing can be posted later."""

import base64
import re

from marshmallow import ValidationError, validates

from coupling_sizer.helpdesks.connectors.base import Config, Connector
from coupling_sizer.helpdesks.hooks import Answered, Hook, digest, require_signature, text_at
from coupling_sizer.helpdesks.notes import as_chat_markup, note_markdown
from coupling_sizer.helpdesks.sizing import size_conversation

_MENTION = re.compile(r"<at[^<>]*+>[^<>]*+</at>")


class TeamsConfig(Config):
    @validates("secret")
    def _is_base64(self, value: str, **_: object) -> None:
        try:
            base64.b64decode(value, validate=True)
        except ValueError as error:
            raise ValidationError(
                "Must be the security token that Teams shows, in base64."
            ) from error


class Teams(Connector):
    config_schema = TeamsConfig

    def verify(self, hook: Hook) -> None:
        signature = base64.b64encode(digest(base64.b64decode(self.config["secret"]), hook.body))
        require_signature(hook, "Authorization", "HMAC " + signature.decode())

    def receive(self, hook: Hook) -> Answered | None:
        """The same message always gets the same answer, so a repeat needs no record."""
        payload = hook.json()
        if payload.get("type") != "message":
            return None
        text = _MENTION.sub("", text_at(payload, "text"))
        result, _ = size_conversation("", [("customer", text)], {}, self.call_tool)
        return Answered(
            {"type": "message", "text": as_chat_markup(note_markdown(result), bold="**")}
        )
