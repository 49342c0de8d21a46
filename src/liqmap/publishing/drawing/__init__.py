"""The means of drawing maps, charts and text on a page, whatever it shows."""
