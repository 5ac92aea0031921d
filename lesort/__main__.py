"""`python -m lesort`."""

from lesort.cli import main

if __name__ == "__main__":
    main()
