"""Count conflicts with SUMO's own SSM device, as a check on ADTTC that shares no code with it.

    python runs/ssm.py CFG [--end S] > ssm.csv

The device's defaults apply: it looks 50 m far, and logs TTC under 3 s, DRAC over 3 m/s² and PET under 2 s.
It logs each conflict once for each of the two vehicles.
"""

import argparse
import csv
import sys
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

import czmp_sumo
from czmp_sumo.network.net_file import top_elements

CASES: tuple[tuple[str, dict[str, float]], ...] = (
    ("czmp", {}),
    ("slots", {}),
    ("slots", {"slot_headway": 2.0}),
)
LIMITS = {
    "ttc_under_3_s": ("minTTC", -1, 3.0),
    "ttc_under_1.5_s": ("minTTC", -1, 1.5),
    "drac_over_3": ("maxDRAC", 1, 3.0),
    "pet_under_2_s": ("PET", -1, 2.0),
    "pet_under_1_s": ("PET", -1, 1.0),
}


def count_conflicts(log: Path) -> Counter[str]:
    counts: Counter[str] = Counter()
    for conflict in top_elements(log):
        values = {child.tag: child.get("value", "NA") for child in conflict}
        for name, (tag, sign, limit) in LIMITS.items():
            if conflict.tag == "conflict" and values.get(tag, "NA") != "NA":
                counts[name] += sign * float(values[tag]) > sign * limit
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("config", metavar="CFG")
    parser.add_argument("--end", type=float, help="last second to simulate")
    arguments = parser.parse_args()
    table = csv.writer(sys.stdout, lineterminator="\n")
    table.writerow(["method", "parameters", "loaded", "adttc", *LIMITS])
    for method, parameters in CASES:
        with TemporaryDirectory() as folder:
            log = Path(folder, "ssm.xml")
            device = {"probability": "1", "measures": "TTC DRAC PET", "file": str(log)}
            options = [f"--device.ssm.{name}={value}" for name, value in device.items()]
            summary = czmp_sumo.run(
                arguments.config, method, end=arguments.end, parameters=parameters, sumo_options=options
            ).summary
            counts = count_conflicts(log)
        changed = " ".join(f"{name}={value:g}" for name, value in parameters.items())
        table.writerow(
            [method, changed, summary["loaded"], round(summary["adttc"], 1), *map(counts.__getitem__, LIMITS)]
        )
        sys.stdout.flush()


if __name__ == "__main__":
    main()
