"""Add CZMP to a TraCI loop of your own, and look at the conflict zone graph on the way.

python examples/attach_to_loop.py CFG
"""

import sys

import sumolib
import traci

import czmp_sumo


def main(config: str) -> None:
    traci.start([sumolib.checkBinary("sumo"), "-c", config])
    controller = czmp_sumo.attach(traci)
    while traci.simulation.getMinExpectedNumber() > 0:
        traci.simulationStep()
        if traci.simulation.getTime() == 10:
            graph = controller.conflict_graph()
            print(f"At 10 s, {len(graph)} vehicles share {graph.number_of_edges()} conflict zones.")
    result = controller.result()
    traci.close()
    print(result.trips[["id", "travel_time", "ratio"]].head())
    print(f"{result.summary['arrived']} arrived, {result.summary['collisions']} collisions")


if __name__ == "__main__":
    main(sys.argv[1])
