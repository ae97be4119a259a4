"""What the passing order and the driving rules both work on."""
