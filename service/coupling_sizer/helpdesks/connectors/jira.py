"""Jira Service Management (Cloud)."""

import re
from collections.abc import Iterator
from typing import Any

from marshmallow import fields

from coupling_sizer.helpdesks.connectors.base import basic_auth
from coupling_sizer.helpdesks.connectors.tickets import Comment, Role, TicketConfig, TicketConnector
from coupling_sizer.helpdesks.hooks import (
    Event,
    Hook,
    dig,
    digest,
    id_at,
    require_signature,
    text_at,
)
from coupling_sizer.helpdesks.notes import as_jira_wiki

_WIKI_MARKS = re.compile(
    r"\{(?:color|noformat|code|panel)[^{}]{0,80}\}|(?<!\w)\*(?! )|\*(?!\w)|\\(?=\W)"
)
_PORTAL_ACCOUNT = "qm:"  # how the id of a customer without an Atlassian account starts


class JiraConfig(TicketConfig):
    email = fields.String(required=True)


class Jira(TicketConnector):
    config_schema = JiraConfig

    def verify(self, hook: Hook) -> None:
        require_signature(
            hook, "X-Hub-Signature", "sha256=" + digest(self.config["secret"], hook.body).hex()
        )

    def receive(self, hook: Hook) -> Event | None:
        payload = hook.json()
        kind, comment = payload.get("webhookEvent"), payload.get("comment")
        if kind == "jira:issue_created":
            return Event(
                "issue " + id_at(payload, "issue", "id"), id_at(payload, "issue", "key"), {}, {}
            )
        account_type, is_public = dig(comment, "author", "accountType"), dig(comment, "jsdPublic")
        if kind != "comment_created" or is_public is False or account_type == "app":
            return None
        target, content = {"message": id_at(comment, "id")}, {}
        # Whether any other comment is a customer's, and public, is looked up later.
        if account_type == "customer":
            target["author"] = text_at(comment, "author", "accountId")
            content = {"text": _text(dig(comment, "body"))} if is_public else {}
        return Event(target["message"], id_at(payload, "issue", "key"), target, content)

    def authorization(self) -> dict[str, str]:
        return basic_auth(self.config["email"], self.config["token"])

    def who_am_i(self) -> str:
        return text_at(self.api("GET", "/rest/api/3/myself"), "accountId")

    def comments(self, event: Event) -> Iterator[Comment]:
        issue = self.api("GET", f"/rest/api/2/issue/{event.ticket}")["fields"]
        values = {
            name: dig(v, "value") if isinstance(v, dict) else v
            for name, v in self.mapped(issue).items()
        }
        event.content.update(subject=text_at(issue, "summary"), fields=values)
        yield Comment("description", _text(issue.get("description")), "customer")
        customers = {text_at(issue, "reporter", "accountId"), event.target.get("author")}
        start = 0
        for _ in self.pages():
            page = self.api("GET", self._comments_path(event), start=start, limit=50)
            for entry in page["values"]:
                author, is_public = (
                    text_at(entry, "author", "accountId"),
                    entry.get("public") is True,
                )
                is_customers = is_public and (
                    author in customers or author.startswith(_PORTAL_ACCOUNT)
                )
                role: Role = "customer" if is_customers else "agent"
                yield Comment(
                    text_at(entry, "id"), _text(entry.get("body")), role, is_public, author
                )
            start += len(page["values"])
            if page.get("isLastPage", True) or not page["values"]:
                return

    def post(self, event: Event, markdown: str, is_public: bool, answers: Comment) -> None:
        self.api(
            "POST",
            self._comments_path(event),
            {"body": as_jira_wiki(markdown), "public": is_public},
        )

    def add_tag(self, event: Event, tag: str) -> None:
        self.api("PUT", f"/rest/api/2/issue/{event.ticket}", {"update": {"labels": [{"add": tag}]}})

    def _comments_path(self, event: Event) -> str:
        return f"/rest/servicedeskapi/request/{event.ticket}/comment"


def _text(body: Any) -> str:
    """A body is wiki markup or an Atlassian document."""
    if isinstance(body, str):
        unquoted = "".join(body.split("{quote}")[::2])
        return _WIKI_MARKS.sub("", unquoted).replace("||", "|")
    kind = dig(body, "type")
    if kind in (None, "blockquote"):
        return ""
    inner = [
        _text(node) if dig(node, "type") != "text" else text_at(node, "text")
        for node in body.get("content") or ()
    ]
    if kind == "tableRow":
        return "| " + " | ".join(" ".join(cell.split()) for cell in inner) + " |\n"
    return "".join(inner) + "\n" * (kind in ("paragraph", "heading", "hardBreak", "codeBlock"))
