"""The settings: one pydantic model, from which defaults, checks and the reference come."""
