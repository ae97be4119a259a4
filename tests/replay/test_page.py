"""The page in a real browser."""

import os
import re
import shutil
from dataclasses import replace

import pytest
from playwright.sync_api import expect, sync_playwright

from czmp_sumo import run
from czmp_sumo.inspection.replay import look
from czmp_sumo.inspection.replay.document import as_page, read_page
from czmp_sumo.inspection.replay.playback import Playback
from czmp_sumo.inspection.replay.tables import unpack

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "microsoft-edge")
PIXEL = """(canvas, [x, y]) => "#" + [...canvas.getContext("2d").getImageData(x, y, 1, 1).data].slice(0, 3)
    .map(part => part.toString(16).padStart(2, "0")).join("")"""


@pytest.fixture(scope="module")
def browser():
    program = os.environ.get("CZMP_BROWSER") or next(filter(None, map(shutil.which, BROWSERS)), None)
    if program is None:
        pytest.skip("No Chromium, Chrome or Edge is on the PATH. Install one, or name it in CZMP_BROWSER.")
    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program, args=["--disable-gpu", "--disable-quic"])


@pytest.fixture
def opened(browser):
    """Opens a file, paused. Afterwards it must have asked for nothing else, and logged no error."""
    page, troubles, files = browser.new_page(reduced_motion="reduce", offline=True), [], []
    page.on("request", lambda request: request.url in files or troubles.append(request.url))
    page.on("console", lambda message: message.type == "error" and troubles.append(message.text))
    page.on("pageerror", lambda error: troubles.append(str(error)))

    def open_file(path):
        files.append(path.as_uri())
        page.goto(files[-1])
        expect(page.locator("#clock")).not_to_be_empty(timeout=60_000)
        return page

    yield open_file
    page.close()
    assert troubles == []


def seek(page, time):
    page.locator("#time").fill(f"{time:g}")
    expect(page.locator("#clock")).to_have_text(f"{time:.1f} s")


def view_of(page):
    page.evaluate("new Promise(drawn => requestAnimationFrame(() => setTimeout(drawn)))")
    return [float(side) for side in page.locator("#view").inner_text().split(",")]


def pixel_of(page, place):
    (west, south, east, north), box = view_of(page), page.locator(".traffic").first.bounding_box()
    x, y = (place.real - west) / (east - west), (north - place.imag) / (north - south)
    return {"x": x * box["width"], "y": y * box["height"]}


def fact(page, label):
    return page.locator(f"#selection dt:text-is('{label}') + dd")


def test_it_plays_seeks_and_shows_whom_a_clicked_vehicle_yields_to(opened, recorded):
    path = recorded["slots"] / "replay.html"
    replay, page = read_page(path)[0], opened(path)
    canvas = page.locator(".traffic")
    first = canvas.evaluate("canvas => canvas.toDataURL()")
    page.get_by_role("button", name="Play").click()
    expect(page.locator("#clock")).not_to_have_text(re.compile(r"^0\."))
    page.get_by_role("button", name="Pause").click()
    assert canvas.evaluate("canvas => canvas.toDataURL()") != first

    yields = unpack(replay.blocks[1]).yields
    user, _, step = yields[len(yields) // 2].tolist()
    others = {replay.users[str(other)][0] for one, other, at in yields.tolist() if (one, at) == (user, step)}
    seek(page, step + 0.5)
    moment = Playback(replay).at(step + 0.5)
    row = moment.samples["user"].tolist().index(user)
    pixel = pixel_of(page, moment.middles[row])
    page.select_option("#scale", "kind")
    expect(page.locator("#legend")).to_contain_text("human driver")
    view_of(page)
    assert canvas.evaluate(PIXEL, list(pixel.values())) == look.RAMP[0]
    canvas.click(position=pixel)
    expect(page.locator("#selection h2")).to_have_text(replay.users[str(user)][0])
    assert set(fact(page, "Yields to").locator("button").all_inner_texts()) == others
    canvas.click(position={"x": 5, "y": 5})
    expect(page.locator("#selection")).to_contain_text("Click a vehicle")

    samples = unpack(replay.blocks[1]).samples
    booked = samples[samples["booked"] > 0][0]
    seek(page, booked["step"])
    canvas.click(position=pixel_of(page, complex(booked["x"], booked["y"]) / 20))
    expect(fact(page, "Booked")).to_have_text(f"for {booked['booked'] / 10:.1f} s")
    expect(fact(page, "Next junction")).to_have_text("C")


def test_methods_share_the_clock_the_view_and_the_selection(opened, recorded):
    path = recorded["both"] / "replay.html"
    signals, page = read_page(path)[0], opened(path)
    expect(page.locator(".caption h2")).to_have_text(["sumo", "slots"])
    time, _, user, (x, y) = signals.highlights["Longest waits"][0]
    page.get_by_text("Longest waits").first.click()
    page.locator("details[open] button").first.click()
    expect(page.locator("#clock")).to_have_text(f"{time:.1f} s")
    expect(page.locator("#selection h2")).to_have_text(signals.users[str(user)][0])
    expect(page.locator("#selection h3")).to_have_text(["sumo", "slots"])
    west, south, east, north = view_of(page)
    assert ((west + east) / 2, (south + north) / 2) == pytest.approx((x, y), abs=1)

    box = page.locator(".traffic").last.bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"], box["y"] + box["height"] / 2)
    page.mouse.up()
    assert view_of(page)[0] == pytest.approx(x, abs=1)
    page.mouse.move(box["x"] + 1, box["y"] + 1)
    page.mouse.wheel(0, -300)
    expect(page.locator(".ruler")).to_have_text(["10 m", "10 m"])
    assert view_of(page)[2] == pytest.approx(east, abs=2)
    page.get_by_label("sumo").uncheck()
    expect(page.locator(".caption h2")).to_have_text(["slots"])


def test_the_page_and_a_video_move_a_turning_bus_alike(opened, recorded, tmp_path):
    replay = read_page(recorded["slots"] / "replay.html")[0].within(1)
    (tmp_path / "thin.html").write_text(as_page([replay]), encoding="utf-8")
    page, times = opened(tmp_path / "thin.html"), [0.3 + 0.7 * number for number in range(40)]
    expect(page.locator("#notes")).to_contain_text("Thinned to a frame every 2 s")
    poses = page.evaluate(
        """async times => {
            const run = await Run.read(document.querySelector("script[type]"));
            await new Promise(ready => run.moment(0, ready));
            return times.map(time => run.moment(time, () => {})).map(at => at.rows.map(row => at.pose(row)));
        }""",
        times,
    )
    for time, shown in zip(times, poses, strict=True):
        assert [complex(pose["x"], pose["y"]) for pose in shown] == pytest.approx(
            Playback(replay).at(time).middles
        )


def test_ids_and_names_stay_text(opened, recorded, tmp_path):
    name = "</script><img src=x onerror=alert(1)>{{ script }}\\1 & 车"
    replay = read_page(recorded["sumo"] / "replay.html")[0]
    time, _, user, place = replay.highlights["Longest waits"][0]
    texts = {
        "method": name,
        "scenario": name,
        "warnings": [name],
        "users": replay.users | {str(user): (name, name)},
    }
    replay = replace(replay, **texts, highlights={name: [(time, name, user, place)]})
    (tmp_path / "odd.html").write_text(as_page([replay], [name]), encoding="utf-8")
    page = opened(tmp_path / "odd.html")
    page.locator("details button").click()
    for selector in (
        "h1",
        "header p",
        "#notes",
        ".caption h2",
        "#selection h2",
        "#selection p",
        "summary",
        "details button",
    ):
        expect(page.locator(selector).first).to_contain_text(name)
    assert page.locator("img").count() == 0


def test_a_replay_with_no_step_says_why(opened, signalled, tmp_path):
    run(signalled, "sumo", out=tmp_path, parameters={"replay": True, "replay_time": (900, 990)})
    expect(opened(tmp_path / "replay.html").locator("#notes")).to_contain_text("There is nothing to show")
