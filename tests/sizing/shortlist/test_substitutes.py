import pytest
from helpers import AAB, FSB

from configurator import select_like, validate
from configurator.errors import InputError
from configurator.sizing.shortlist.protections import losses


@pytest.mark.parametrize("number", [AAB, FSB])
def test_like_matches_torque_bore_and_voltage_in_other_series(number):
    original, found = validate(number), select_like(number)
    assert found
    for each in found:
        assert each.series != original.series
        assert each.ratings.static_torque_lb_ft >= original.ratings.static_torque_lb_ft
        assert not each.ratings.get("holding_only")
        assert each.brake.values["bore"].inches == original.values["bore"].inches
        assert each.brake.values["voltage"].voltages[0] == original.values["voltage"].voltages[0]
        assert each.differences[len(each.losses)].startswith("Mounting")


def test_like_cannot_pass_on_a_bore_that_we_do_not_hold():
    assert {each.verdict for each in select_like("1-087-031-00-ELF")} == {"consult"}


def test_like_names_every_code_that_we_do_not_hold():
    found = select_like("1-087-039-00-ZZF")
    assert {each.verdict for each in found} == {"consult"}
    assert all({"enclosure", "bore", "voltage"} <= set(each.unmatched) for each in found)


def test_like_refuses_an_invalid_number():
    with pytest.raises(InputError, match="No 7/8 in bore"):
        select_like("333-14010-0D-KC")


@pytest.mark.parametrize(("number", "other"), [("1706-2621", "1906-2621"), ("1906-2621", "1706-2621")])
def test_like_offers_fsb_and_fsbr_for_each_other(number, other):
    assert select_like(number)[0].number == other


@pytest.mark.parametrize(
    ("number", "substitute", "loss"),
    [
        ("33J-444H0-0E-ML", "361-634H0-0E-MR", None),
        ("33B-441H0-0E-MA", "361-634H0-0E-MR", None),
        ("333-441H0-0E-MA", "361-634H0-0E-MR", None),
        ("361-634H0-0E-MR", "333-540H0-0E-MA", "Loses the IP56 enclosure: it is an open brake."),
        ("322-980G0-0D-ED", "33J-444G0-0D-EA", None),
        ("1-087-031-00-DFF", "322-980G0-0D-WD", None),
        ("333-341G0-0D-EA", "322-960G0-0D-ED", None),
        ("333-340G0-0D-EA", "321-960G0-0D-ED", None),
    ],
)
def test_like_keeps_an_enclosure_where_it_can(number, substitute, loss):
    found = next(each for each in select_like(number) if each.number == substitute)
    assert (found.verdict, found.losses) == (("consult", (loss,)) if loss else ("pass", ()))


@pytest.mark.parametrize(
    ("substitute", "original", "words"),
    [
        ({"ip_rating": "IP54"}, {"ip_rating": "IP56"}, "it is only IP54"),
        ({"ip_rating": "IP46"}, {"ip_rating": "IP56"}, "it is only IP46"),
        ({}, {"ip_rating": "IP23"}, "no published IP rating"),
        ({"ip_rating": "IP43"}, {"enclosed": True}, "May lose"),
        ({"enclosed": False}, {"enclosed": True}, "open brake"),
        ({"hazardous_listing": "Division 2"}, {"hazardous_listing": "Division 2"}, "must confirm"),
    ],
)
def test_each_loss_of_protection(substitute, original, words):
    [loss] = losses(substitute, original)
    assert words in loss


@pytest.mark.parametrize("number", ["333-44010-0D-M5", "1-087-039-00-DFF", "1-087-731-00-DFF"])
def test_like_cannot_pass_on_an_original_that_we_cannot_be_sure_of(number):
    assert {each.verdict for each in select_like(number)} == {"consult"}


def test_like_offers_no_clutch_and_no_holding_brake_for_a_brake_that_stops():
    found = select_like("1703-2321")
    assert {(each.ratings.function, each.ratings.spring_set) for each in found} == {("brake", True)}
    assert not any(each.ratings.get("holding_only") for each in found)
    assert {each.ratings.function for each in select_like("SAB series=81,000 torque=125 bore=2 voltage=230VDC")} == {
        "brake"
    }
    assert any(each.ratings.get("holding_only") for each in select_like("310-44010-0H-EA"))


def test_like_offers_only_other_families_except_for_warner():
    assert "SAB" not in {each.brake.family for each in select_like("1-087-031-00-DFF")}


def test_a_substitute_that_must_be_confirmed_is_no_pass():
    verdicts = {each.brake.family: each.verdict for each in select_like("333-340G0-0D-EA")}
    assert (verdicts["32X"], verdicts["SAB"]) == ("pass", "consult")


def test_like_takes_115_and_120_vac_as_one_supply_but_no_two_dc_voltages():
    assert "1706-4621" in [each.number for each in select_like("333-14010-0K-NA")]
    assert "1-048-171-00-BP" in [each.number for each in select_like("333-24010-0B-NA")]
    assert not select_like("SAB series=87,000 torque=25 bore=7/8 voltage=100VDC")


@pytest.mark.parametrize(
    ("original", "verdict"),
    [
        ("SAB series=87,000 torque=25 bore=7/8 voltage=460VAC", "pass"),
        ("33X-44XG0-0D-EA", "consult"),
        ("333-44XG0-0D-EA", "consult"),
        ("32X-980G0-0D-ED", "consult"),
        ("333-440G0-0D-XX", "pass"),
    ],
)
def test_like_on_a_description_or_a_template(original, verdict):
    assert select_like(original)[0].verdict == verdict


def test_like_gives_passes_first_and_names_each_figure_that_differs():
    found = select_like("361-744J0-0H-MR", si=True)
    assert [each.verdict for each in found] == sorted((each.verdict for each in found), reverse=True)
    assert found[0].to_dict()["differences"][:4] == [
        "Mounting: the same 284TC face, but check the outline and the shaft length.",
        "Thermal capacity: 273 W instead of 249 W.",
        "Coil current: 0.38 A instead of 0.49 A.",
        "Weight: 46.7 kg instead of 54.4 kg.",
    ]
