"""The only code that talks to SUMO, through libsumo or TraCI."""
