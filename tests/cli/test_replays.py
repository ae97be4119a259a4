import re

from bench import flows

from czmp_sumo.inspection.replay.document import read_page


def links_of(report):
    return re.findall(r'<a href="(.*?)">', report.read_text(encoding="utf-8"))


def test_compare_puts_methods_side_by_side_and_its_report_links_to_them(cli, at_crossroads, tmp_path):
    config, out = at_crossroads(flows("WC CE", number=2)), tmp_path / "out"
    status, text, _ = cli(
        "compare", config, "--methods=sumo,fpg-1", "--replay", "--emissions", "--out=out", "--jobs=1"
    )
    assert (status, "CO2, g/km" in text, "Stops" in text) == (0, True, True)
    pages = [[replay.method for replay in read_page(out / link)] for link in links_of(out / "report.html")]
    assert pages == [["sumo", "fpg-1"], ["sumo"], ["fpg-1"]]
    assert "Fuel, g/km" in (out / "report.html").read_text(encoding="utf-8")
    assert (
        cli("video", "out", "--out=a.gif", "--time=5:6", "--area=-99,-9,0,9", "--color-by=risk").status == 0
    )

    status, text, _ = cli("compare", config, "--methods=sumo", "--out=out", "--overwrite")
    assert (status, "CO2" in text, links_of(out / "report.html")) == (0, False, [])
    assert not (out / "replay.html").exists()
