import av
import pytest
from PIL import Image, ImageColor

from czmp_sumo import InputError
from czmp_sumo.inspection.replay import look
from czmp_sumo.inspection.replay.video import Cut, write_video

CUT = Cut(span=(20, 24), area=(-40, -30, 40, 30), pace=4, width=481)


def colors_of(picture):
    return {color for _, color in picture.convert("RGB").getcolors(2**16)}


def test_a_gif_shows_a_queue_at_a_red_signal_beside_moving_traffic(recorded, tmp_path):
    write_video(recorded["both"], tmp_path / "new" / "run.GIF", CUT, overwrite=False)
    with Image.open(tmp_path / "new" / "run.GIF") as gif:
        assert (gif.n_frames, gif.info["duration"], gif.width) == (11, 100, 482)
        maps = [gif.crop((left, 70, left + 238, 200)) for left in (0, 243)]
    signals, slots = map(colors_of, maps)
    red, standing = ImageColor.getrgb(look.SIGNALS["r"]), ImageColor.getrgb(look.RAMP[-1])
    assert {red, standing} <= signals
    assert standing not in slots
    assert slots & set(map(ImageColor.getrgb, look.RAMP))


def test_an_mp4_plays_and_moves(recorded, tmp_path):
    assert write_video(recorded["both"], tmp_path / "run.mp4", CUT._replace(methods=["slots"]), False) == 1.04
    with av.open(str(tmp_path / "run.mp4")) as video:
        assert video.streams.video[0].codec_context.name == "h264"
        frames = [frame.to_ndarray(format="gray").astype(int) for frame in video.decode(video=0)]
    assert len(frames) == 26
    assert (abs(frames[0] - frames[10]) > 50).sum() > 200


@pytest.mark.parametrize(
    ("out", "changes", "message"),
    [
        ("run.avi", {}, "must end in .gif or .mp4"),
        ("old.gif", {}, "already holds old.gif"),
        ("run.gif", {"span": (900, 990)}, "this replay runs from 0 s"),
        ("run.gif", {"area": (500, 500, 600, 600)}, "holds no road"),
        ("run.gif", {"methods": ["icr"]}, "Choose from: sumo, slots"),
        ("run.gif", {"span": (), "pace": 0.05}, "too large. Make an MP4"),
    ],
)
def test_a_senseless_video_is_refused(recorded, tmp_path, out, changes, message):
    (tmp_path / "old.gif").write_text("mine")
    with pytest.raises(InputError, match=message):
        write_video(recorded["both"], tmp_path / out, CUT._replace(**changes), overwrite=False)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("old.gif", "mine")]


def test_a_replay_is_read_as_mail_and_editors_save_it_but_not_when_it_is_cut_short(recorded, tmp_path):
    page, cut = (recorded["slots"] / "replay.html").read_bytes(), CUT._replace(span=(20, 20.1))
    for name, content in {"clean": page, "windows": b"\xef\xbb\xbf" + page.replace(b"\n", b"\r\n")}.items():
        (tmp_path / name).write_bytes(content)
        write_video(tmp_path / name, tmp_path / f"{name}.gif", cut, overwrite=False)
    assert (tmp_path / "clean.gif").read_bytes() == (tmp_path / "windows.gif").read_bytes()
    (tmp_path / "short").write_bytes(page[: page.index(b"</script>") - 99])
    with pytest.raises(InputError, match="holds no whole replay"):
        write_video(tmp_path / "short", tmp_path / "short.gif", cut, overwrite=False)
