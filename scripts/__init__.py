"""Programs that drive the `ldcu` command to regenerate the measured pages of `docs/`."""
