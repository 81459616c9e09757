"""An answer before it is put into words, and the order in which it is told."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from coupling_sizer.explain import markup
from coupling_sizer.explain.voice import Voice
from coupling_sizer.sizing.assessment import Assessment
from coupling_sizer.sizing.findings import Check, Note

Status = Literal["ok", "unconfirmed", "no_match", "unsuitable", "needs_input"]
MOST_QUESTIONS = 3


class Question(NamedTuple):
    argument: str
    note: Note


class Paragraph(NamedTuple):
    sentences: Sequence[Note]


class Bullets(NamedTuple):
    lead: Note | None
    items: Sequence[Note]


class Table(NamedTuple):
    rows: Sequence[Sequence[Note]]  # the first is the header


Block = Paragraph | Bullets | Table


@dataclass(slots=True)
class Answer:
    status: Status
    headline: list[Note]  # the summary; the first is the answer itself
    body: list[Block] = field(default_factory=list)
    selection: dict[str, Any] | None = None
    values: dict[str, Any] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)
    alternatives: list[dict[str, Any]] = field(default_factory=list)
    assumptions: list[Note] = field(default_factory=list)
    warnings: list[Note] = field(default_factory=list)
    unchecked: list[Note] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    extras: dict[str, Any] = field(default_factory=dict)  # a tool's own result fields
    # For the calculation sheet: the part that `checks` are about, or else the formulas.
    subject: Assessment | None = None
    steps: list[Note] = field(default_factory=list)


class Telling(NamedTuple):
    """An answer in words. The explanation is Markdown; the rest is plain text."""

    summary: str
    explanation: str
    assumptions: list[str]
    warnings: list[str]
    questions: list[dict[str, str]]


def ask(argument: str, /, **terms: object) -> Question:
    """The standard question for an argument."""
    return Question(argument, Note("question." + argument, terms))


def tell(answer: Answer, voice: Voice) -> Telling:
    """The answer first, then why, warnings, what was assumed and not checked, and questions."""
    say, plain = voice.say, markup.plain_line
    first, *rest = map(say, answer.headline)
    assumptions = list(dict.fromkeys(map(say, answer.assumptions)))
    warnings = list(dict.fromkeys(map(say, answer.warnings)))
    asked = answer.questions[:MOST_QUESTIONS]
    questions = [say(question.note) for question in asked]
    lead = "lead.needed" if answer.status == "needs_input" else "lead.questions"
    blocks = [
        " ".join([f"**{first}**", *rest]),
        *(_block(block, voice) for block in answer.body),
        _listed(voice.word("lead.warnings"), warnings),
        " ".join(assumptions),
        " ".join(map(say, answer.unchecked)),
        questions[0] if len(questions) == 1 else _listed(voice.word(lead), questions),
    ]
    return Telling(
        summary=plain(" ".join([first, *rest])),
        explanation="\n\n".join(filter(None, blocks)),
        assumptions=list(map(plain, assumptions)),
        warnings=list(map(plain, warnings)),
        questions=[
            {"argument": question.argument, "text": plain(text)}
            for question, text in zip(asked, questions, strict=True)
        ],
    )


def _block(block: Block, voice: Voice) -> str:
    if isinstance(block, Paragraph):
        return " ".join(map(voice.say, block.sentences))
    if isinstance(block, Bullets):
        lead = voice.say(block.lead) if block.lead else ""
        return _listed(lead, [voice.say(item) for item in block.items])
    return markup.table([[voice.say(cell) for cell in row] for row in block.rows])


def _listed(lead: str, items: Sequence[str]) -> str:
    if not items:
        return ""
    return (lead + "\n\n" if lead else "") + "\n".join("- " + item for item in items)
