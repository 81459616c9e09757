"""Slack: a mention is answered in its thread, and a slash command in the response."""

import html
import re
from collections.abc import Iterator
from typing import Any
from urllib.parse import parse_qsl

from coupling_sizer.helpdesks.connectors.base import SignedTime, address
from coupling_sizer.helpdesks.connectors.tickets import Comment, Role, ThreadConfig, TicketConnector
from coupling_sizer.helpdesks.hooks import (
    Answered,
    Event,
    Hook,
    dig,
    digest,
    id_at,
    require_fresh,
    require_signature,
    text_at,
)
from coupling_sizer.helpdesks.http import PassingError, PermanentError
from coupling_sizer.helpdesks.notes import as_chat_markup, note_markdown
from coupling_sizer.helpdesks.sizing import size_conversation

_MENTION_OR_LINK = re.compile(r"<[^<>]*+>")
_PASSING_ERRORS = (
    "ratelimited", "rate_limited", "internal_error", "fatal_error", "service_unavailable",
    "request_timeout",
)  # fmt: skip


class SlackConfig(SignedTime, ThreadConfig):
    base_url = address(load_default="https://slack.com")


class Slack(TicketConnector):
    config_schema = SlackConfig
    api_root = "/api"

    def verify(self, hook: Hook) -> None:
        stamp = hook.header("X-Slack-Request-Timestamp")
        expected = "v0=" + digest(self.config["secret"], f"v0:{stamp}:".encode() + hook.body).hex()
        require_signature(hook, "X-Slack-Signature", expected)
        require_fresh(stamp, self.config["tolerance_seconds"])

    def receive(self, hook: Hook) -> Event | Answered | None:
        if not hook.body.lstrip().startswith(b"{"):
            return self._command(dict(parse_qsl(hook.body.decode(errors="replace"))))
        payload = hook.json()
        if payload.get("type") == "url_verification":
            return Answered({"challenge": text_at(payload, "challenge")})
        event = payload.get("event")
        is_for_us = dig(event, "type") == "app_mention" or dig(event, "channel_type") == "im"
        if not is_for_us or _comment(event).role != "customer" or dig(event, "edited"):
            return None
        channel, message = id_at(event, "channel"), id_at(event, "ts")
        thread = id_at(event, "thread_ts") if dig(event, "thread_ts") else message
        target = {
            "message": message,
            "channel": channel,
            "thread": thread,
            "author": text_at(event, "user"),
        }
        # One message can arrive under two event ids, as a mention and as a message.
        return Event(
            f"{channel} {message}", f"{channel}/{thread}", target, {"text": _comment(event).text}
        )

    def _command(self, form: dict[str, str]) -> Answered | None:
        if "command" not in form:
            return None  # Slack's check of our certificate
        result, _ = size_conversation(
            "", [("customer", _plain(form.get("text", "")))], {}, self.call_tool
        )
        is_public = self.may_be_public(result["status"])
        text = as_chat_markup(note_markdown(result), bold="*")
        return Answered({"response_type": "in_channel" if is_public else "ephemeral", "text": text})

    def authorization(self) -> dict[str, str]:
        return {"Authorization": f"Bearer {self.config['token']}"}

    def api(self, method: str, path: str, body: object = None, **query: object) -> Any:
        reply = super().api(method, path, body, **query)
        if dig(reply, "ok") is not True:
            error = re.sub(r"\W", "", text_at(reply, "error"))[:60] or "internal_error"
            raise (PassingError if error in _PASSING_ERRORS else PermanentError)(
                f"{path[1:]}: {error}"
            )
        return reply

    def who_am_i(self) -> str:
        return text_at(self.api("POST", "/auth.test", {}), "user_id")

    def comments(self, event: Event) -> Iterator[Comment]:
        query = {"channel": event.target["channel"], "ts": event.target["thread"], "limit": 200}
        seen = set()  # each page repeats the thread's first message
        for _ in self.pages():
            page = self.api("GET", "/conversations.replies", **query)
            for comment in map(_comment, page["messages"]):
                if comment.id not in seen:
                    seen.add(comment.id)
                    yield comment
            query["cursor"] = text_at(page, "response_metadata", "next_cursor")
            if not query["cursor"]:
                return

    def post(self, event: Event, markdown: str, is_public: bool, answers: Comment) -> None:
        # A private message could not be found again after a crash, and the asker is a colleague.
        place = {"channel": event.target["channel"], "thread_ts": event.target["thread"]}
        text = as_chat_markup(markdown, bold="*")
        self.api("POST", "/chat.postMessage", place | {"text": text, "unfurl_links": False})


def _plain(text: str) -> str:
    return html.unescape(_MENTION_OR_LINK.sub("", text))


def _comment(message: object) -> Comment:
    is_a_persons = not dig(message, "bot_id") and dig(message, "subtype") in (
        None,
        "thread_broadcast",
        "file_share",
    )
    role: Role = "customer" if is_a_persons else "agent"
    return Comment(
        text_at(message, "ts"),
        _plain(text_at(message, "text")),
        role,
        author=text_at(message, "user"),
    )
