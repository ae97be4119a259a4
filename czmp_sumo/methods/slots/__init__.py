"""The method `slots`. docs/slots.md describes it."""
