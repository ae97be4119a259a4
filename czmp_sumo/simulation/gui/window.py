"""Set sumo-gui up: its options, its look, and a check that it can open."""

import ctypes
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.sax.saxutils import quoteattr

from sumolib.miscutils import parseTime

from czmp_sumo.methods.interface.czmp import Czmp
from czmp_sumo.radio.channel import is_perfect
from czmp_sumo.simulation.gui import legend
from czmp_sumo.simulation.gui.overlay import CLOSE_SCHEME, FAR_SCHEME, Overlay
from czmp_sumo.simulation.runner import PreparedRun
from czmp_sumo.traffic.connected import has_humans
from sumo_nets.errors import InputError

OPTIONS = {"start": "true", "quit-on-end": "true", "window-size": "1200,800"}
FASTER = 10
"""At most so many simulated seconds pass in a second, until the user changes the window's Delay."""
ROAD = "#596273"
SCHEME = """<scheme name="{name}">
    <background backgroundColor="{background}"/>
    <edges laneEdgeMode="1" showLinkRules="{signals}" showLinkDecals="0" laneShowBorders="0">
        <colorScheme name="by selection"><entry color="{road}" name="unselected"/></colorScheme>
    </edges>
    <vehicles vehicleMode="0" vehicleQuality="1" vehicle_minSize="0" showBlinker="0" {size}/>
    <persons person_exaggeration="2" personQuality="1"/>
    <junctions junctionMode="0" drawShape="1">
        <colorScheme name="uniform"><entry color="{road}"/></colorScheme>
    </junctions>
    <legend showSizeLegend="0"/>
</scheme>"""
VEHICLE_SIZES = {
    CLOSE_SCHEME: 'vehicle_exaggeration="1" vehicle_constantSize="0"',
    FAR_SCHEME: 'vehicle_exaggeration="0.35" vehicle_constantSize="1"',
}


@contextmanager
def prepared_window(job: PreparedRun, color_by: str | None) -> Iterator[Overlay]:
    """Add sumo-gui's options to a job, and give the watcher that draws in its window."""
    _check_display()
    if color_by == "delay" and not job.method.in_charge:
        raise InputError("SUMO drives under this method, so no delays are planned. Use --color-by ttc.")
    color_by = color_by or ("delay" if isinstance(job.method, Czmp) else "ttc")
    scale = legend.color_scale(color_by, job.parameters)
    with TemporaryDirectory() as folder:
        picture, settings = Path(folder, "legend.png"), Path(folder, "view.xml")
        others = [("human driver", legend.HUMAN)] if has_humans(job.parameters) else []
        if job.method.in_charge and not is_perfect(job.parameters, None):
            others.append(("out of contact", legend.OUT_OF_CONTACT))
        legend.draw_legend(scale, job.parameters.ttc_threshold, others, picture)
        settings.write_text(
            _settings(picture, signals=bool(others) or not job.method.in_charge), encoding="utf-8"
        )
        delay = 1000 * parseTime(job.options.get("step-length", "1")) / FASTER
        wanted = OPTIONS | {"delay": f"{delay:g}"}
        job.changes |= {name: value for name, value in wanted.items() if name not in job.options}
        job.changes["gui-settings-file"] = str(settings)
        yield Overlay(color_by, scale)


def _settings(picture: Path, signals: bool) -> str:
    schemes = "".join(
        SCHEME.format(name=name, size=size, background=legend.BACKGROUND, road=ROAD, signals=int(signals))
        for name, size in VEHICLE_SIZES.items()
    )
    side, middle = legend.SIDE, legend.SIDE // 2 + 8
    decal = (
        f'<decal file={quoteattr(str(picture))} centerX="{middle}" centerY="{middle}" '
        f'width="{side}" height="{side}" layer="1000" screenRelative="1"/>'
    )
    return f"<viewsettings>{schemes}{decal}</viewsettings>"


def _check_display() -> None:
    """sumo-gui itself would end without a word."""
    name = os.environ.get("DISPLAY", "")
    if sys.platform != "win32" and not (name and _can_open_display()):
        cause = f"the display {name} cannot be opened" if name else "DISPLAY is not set"
        raise InputError(
            f"--gui needs a display, but {cause}. Run it on a desktop (on macOS with XQuartz) or "
            "through ssh -X, or leave --gui out."
        )


def _can_open_display() -> bool:
    try:
        xlib = ctypes.CDLL("libX11.so.6")
    except OSError:
        return True  # sumo-gui may have its own copy, and otherwise names the missing library
    xlib.XOpenDisplay.restype = ctypes.c_void_p
    display = xlib.XOpenDisplay(None)
    if display:
        xlib.XCloseDisplay(ctypes.c_void_p(display))
    return bool(display)
