"""What is measured in each step, in compiled code."""
