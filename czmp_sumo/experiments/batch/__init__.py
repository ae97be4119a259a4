"""Many runs: the `runner` takes a batch from its `definition` and hands each run to the `workers`."""
