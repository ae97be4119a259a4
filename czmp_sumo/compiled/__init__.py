"""Compiled code: its decorators, the records that it works on, and the time that compiling takes."""
