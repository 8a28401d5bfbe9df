"""Plain data: `Problem`, its ends, `Solution`, and the checks of what users type."""
