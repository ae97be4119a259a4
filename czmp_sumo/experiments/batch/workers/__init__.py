"""Where and how runs are made: in guarded processes, on this machine or a cluster."""
