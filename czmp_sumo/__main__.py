"""Entry point of `python -m czmp_sumo`."""

from czmp_sumo.cli import main

if __name__ == "__main__":
    main()
