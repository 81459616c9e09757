"""Other ways to say what the labelled tickets say, and look-alikes that mean something else."""

import pytest

from tests.reading.test_answer_request import figures, reply

JAW = "Jaw coupling for 40 Nm rated. "
KLAUE = "Klauenkupplung für 40 Nm Nennmoment. "


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (JAW + "1750 rpm 1.15 SF", {"speed": 1750}),
        (JAW + "Motor 1750 RPM 1.25 service factor 60 Hz", {"speed": 1750}),
        (KLAUE + "Motor 1450 rpm 1,15 SF", {"speed": 1450}),
        (JAW + "The plant room reaches 45C.", {"temperature": 45}),
        (JAW + "The kiln is at 400 °C, but it is 70 °C next to the coupling.", {"temperature": 70}),
        (KLAUE + "Der Ofen hat 220 °C, am Einbauort sind es 70 °C.", {"temperature": 70}),
        (KLAUE + "Im Pumpenhaus werden es 45 °C.", {"temperature": 45}),
        (JAW + "It kicks in 30 times per hour.", {"starts_per_hour": 30}),
        (KLAUE + "Der Motor läuft 20 mal pro Stunde an.", {"starts_per_hour": 20}),
        (KLAUE + "Er springt 20 mal pro Stunde an.", {"starts_per_hour": 20}),
        (JAW + "The outer diameter needs to stay below 70 mm.", {"max_outer_diameter": 70}),
        (
            KLAUE + "Am Motor ist wenig Platz: Außendurchmesser max. 70 mm.",
            {"max_outer_diameter": 70},
        ),
        (JAW + "Shaft 1 is 24 mm, shaft 2 is 19 mm.", {"drive_shaft": 24, "load_shaft": 19}),
        (KLAUE + "Bohrung 1: 24 mm, Bohrung 2: 19 mm", {"drive_shaft": 24, "load_shaft": 19}),
        (JAW + "Clamp hubs, 24 mm to 19 mm.", {"drive_shaft": 24, "load_shaft": 19}),
        (JAW + "Clamp hubs, 19 to 24 mm.", {}),
        (JAW + "The motor axis has a diameter of 19 mm.", {"drive_shaft": 19}),
        (KLAUE + "Die Motorachse hat 19 mm Durchmesser.", {"drive_shaft": 19}),
        (JAW + "It is a geared motor, output shaft 25 mm.", {"drive_shaft": 25}),
        (KLAUE + "Getriebemotor, Abtriebswelle 25 mm.", {"drive_shaft": 25}),
        (
            KLAUE + "Die Pumpe wird von einem Motor mit 24 mm Welle angetrieben.",
            {"drive_shaft": 24},
        ),
        (JAW + "The servo delivers 90 Nm in an emergency stop.", {"peak_torque": 90}),
        (JAW + "Peak torque while running is 90 Nm.", {"peak_torque": 90}),
        (KLAUE + "Lastmoment während des Betriebs 22 Nm.", {"load_torque": 22}),
    ],
)
def test_a_figure_finds_its_role(text, expected):
    assert figures(reply(text)) == {"rated_torque": 40, **expected}


@pytest.mark.parametrize(
    "spare",
    [
        "We have a spare bellows coupling, 80 Nm nominal torque.",
        "There is a bellows coupling here, the delivery note says 80 Nm.",
        "We have a bellows coupling left over. The packing slip says 80 Nm rated.",
        "Wir haben noch eine Balgkupplung mit 80 Nm Nennmoment.",
        "Wir haben eine Balgkupplung übrig. Laut Lieferschein 80 Nm Nenndrehmoment.",
        "Die Balgkupplung hat laut Rechnung 80 Nm.",
    ],
)
def test_a_spare_couplings_rating_is_not_the_drives_torque(spare):
    result = reply(spare + " Servo: peak 58 Nm.")
    assert result["intent"] == "check"
    assert figures(result) == {"coupling_rated_torque": 80, "peak_torque": 58}


@pytest.mark.parametrize(
    "text",
    [
        "Would a BK2/60 be suitable for our tool changer?",
        "Can I use a BK2/60 on our tool changer?",
        "Is BK2/60 OK for a tool changer?",
        "Ist die BK2/60 für unseren Werkzeugwechsler geeignet?",
        "Eignet sich die BK2/60 für einen Werkzeugwechsler?",
        "Können wir die BK2/60 am Werkzeugwechsler einsetzen?",
    ],
)
def test_a_question_about_an_unlisted_part_is_in_scope(text):
    result = reply(text)
    assert (result["intent"], result["status"]) == ("check", "needs_input")
    assert "BK2/60" in result["explanation"]


@pytest.mark.parametrize(
    "text",
    [
        "Torque limiter, motor peak 30 Nm. The conveyor cannot handle more than 90 Nm.",
        "Sicherheitskupplung, Motor Spitze 30 Nm. Der Förderer verträgt nicht mehr als 90 Nm.",
    ],
)
def test_what_a_machine_cannot_take_is_its_limit(text):
    assert figures(reply(text)) == {"peak_torque": 30, "max_allowed_torque": 90}


def test_german_word_order_alone_asks_for_no_advice():
    assert reply("Für die Pumpe brauchen wir eine Klauenkupplung.")["intent"] == "size"
    assert reply("Brauchen wir eine Sicherheitskupplung?")["intent"] == "advice"


@pytest.mark.parametrize(
    "opening", ["Wir haben noch keine Kupplung", "Eine Klauenkupplung auf Rechnung"]
)
def test_a_coupling_yet_to_be_bought_has_no_rating(opening):
    assert figures(reply(opening + ", Nennmoment 80 Nm.")) == {"rated_torque": 80}
