"""Measure a controller that has nothing to do with CZMP: here, one that holds all vehicles to 30 km/h.

python examples/measure_own_controller.py CFG OUT
python -m czmp_sumo report OUT
"""

import sys

import libsumo

import czmp_sumo

LIMIT = 30 / 3.6


def main(config: str, out: str) -> None:
    libsumo.start(["sumo", "-c", config])
    meter = czmp_sumo.attach(libsumo, "sumo")
    while libsumo.simulation.getMinExpectedNumber() > 0:
        libsumo.simulationStep()
        for vehicle in libsumo.simulation.getDepartedIDList():
            libsumo.vehicle.setSpeed(vehicle, LIMIT)
    result = meter.result()
    libsumo.close()
    result.save(out)
    print(f"ATTR {result.summary['attr']:.2f}, ADTTC {result.summary['adttc']:.1f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
