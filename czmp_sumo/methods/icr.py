"""Where version 0.1 had `Icr`. Variants modelled on its `runs/ablations.py` import it from here."""

from czmp_sumo.methods.baselines.icr import Icr

__all__ = ["Icr"]
