"""The files that every generated scenario shares: its config, its parameters and the paper's vehicle."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from sumo_nets.files import write_text

CONFIG = "scenario.sumocfg"
NETWORK = "scenario.net.xml"
ROUTES = "scenario.rou.xml"
PARAMETER_SUFFIX = ".czmp.toml"
PARAMETER_FORMAT = 1

TOP_SPEED = 20.0
"""The paper's 72 km/h, in m/s."""

VEHICLE_TYPE_ID = "cav"
VEHICLE_TYPE = (
    f'<vType id="{VEHICLE_TYPE_ID}" length="5" width="1.8" minGap="2" accel="1.4" decel="4.5" '
    f'maxSpeed="{TOP_SPEED}" sigma="0" speedFactor="1" speedDev="0"/>'
)
"""The vehicle of section 5.1.3. `decel` is what it can do; IDM's comfortable 2 m/s² is a parameter."""


def write_route_file(path: Path, elements: Iterable[str]) -> Path:
    """Write types and vehicles, given as XML, one a line."""
    body = "".join(f"    {element}\n" for element in elements)
    write_text(path, f'<?xml version="1.0" encoding="UTF-8"?>\n<routes>\n{body}</routes>\n')
    return path


def write_config(folder: Path, parameters: Mapping[str, float] | None = None) -> Path:
    """Write the config for `NETWORK` and `ROUTES`, and beside it the controller `parameters` it asks for."""
    config = folder / CONFIG
    sidecar = config.with_suffix(PARAMETER_SUFFIX)
    if parameters:
        lines = [f"{name} = {value}" for name, value in parameters.items()]
        write_text(sidecar, "\n".join([f"format = {PARAMETER_FORMAT}", "", "[parameters]", *lines, ""]))
    else:
        sidecar.unlink(missing_ok=True)
    write_text(
        config,
        f"""<?xml version="1.0" encoding="UTF-8"?>
<configuration>
    <input>
        <net-file value="{NETWORK}"/>
        <route-files value="{ROUTES}"/>
    </input>
    <time>
        <step-length value="1"/>
    </time>
    <report>
        <no-step-log value="true"/>
    </report>
</configuration>
""",
    )
    return config
