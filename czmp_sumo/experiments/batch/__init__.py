"""Many runs: a `definition` becomes a `plan`, whose `jobs` the `runner` hands to one of the `pools`."""
