from tests.helpdesks.stand_ins.helpdesk import TOKEN, Helpdesk, basic, mac, require_header

EMAIL = "sizer@example.com"
ACCOUNTS = {"customer": "qm:ana", "agent": "712020:bob", "us": "712020:sizer"}
_SITE = "/ex/jira/cloud-1"  # where a scoped token works


class Jira(Helpdesk):
    type = "jira"
    custom_field = "customfield_10001"
    routes = (
        (f"GET {_SITE}/rest/api/3/myself", "me"),
        (rf"GET {_SITE}/rest/api/2/issue/SUP-(\d+)", "show"),
        (rf"PUT {_SITE}/rest/api/2/issue/SUP-(\d+)", "tag"),
        (rf"GET {_SITE}/rest/servicedeskapi/request/SUP-(\d+)/comment", "read"),
        (rf"POST {_SITE}/rest/servicedeskapi/request/SUP-(\d+)/comment", "post"),
    )

    def __init__(self):
        self.accounts = dict(ACCOUNTS)
        super().__init__()

    @property
    def config(self):
        return super().config | {"base_url": self.url + _SITE, "email": EMAIL}

    def sign(self, body, secret, at):
        return {"X-Hub-Signature": "sha256=" + mac(secret, body).hexdigest()}

    def payload(self, ticket, message):
        issue = {
            "id": f"10{ticket.id}",
            "key": f"SUP-{ticket.id}",
            "fields": {"summary": ticket.subject},
        }
        if message is ticket.messages[0]:
            return {"webhookEvent": "jira:issue_created", "issue": issue}
        account = self.accounts[message.by]
        kind = "customer" if account.startswith("qm:") else "atlassian"
        author = {"accountId": account, "accountType": kind}
        comment = {
            "id": str(message.id),
            "body": message.text,
            "jsdPublic": message.is_public,
            "author": author,
        }
        return {"webhookEvent": "comment_created", "issue": issue, "comment": comment}

    def authenticate(self, request):
        require_header(request, "Authorization", basic(EMAIL, TOKEN))

    def me(self, request):
        return {"accountId": self.accounts["us"]}

    def show(self, request, number):
        ticket = self.ticket(number)
        reporter = {"accountId": self.accounts["customer"]}
        fields = {
            "summary": ticket.subject,
            "description": ticket.messages[0].text,
            "reporter": reporter,
        }
        return {"fields": fields | ticket.fields}

    def read(self, request, number):
        start = int(request.query.get("start", 0))
        end = start + min(int(request.query.get("limit", 50)), 50)
        comments = self.ticket(number).messages[1:]
        values = [
            {
                "id": str(m.id),
                "body": m.text,
                "public": m.is_public,
                "author": {"accountId": self.accounts[m.by]},
            }
            for m in comments[start:end]
        ]
        return {"values": values, "isLastPage": end >= len(comments)}

    def post(self, request, number):
        body = request.json["body"]
        assert isinstance(body, str)
        assert len(body) <= 32_767
        return {"id": str(self.add(self.ticket(number), body, "us", request.json["public"]).id)}

    def tag(self, request, number):
        ticket = self.ticket(number)
        added = [change["add"] for change in request.json["update"]["labels"]]
        ticket.tags = list(dict.fromkeys(ticket.tags + added))
        return b""
